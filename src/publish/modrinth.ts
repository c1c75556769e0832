import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { type MrpackIndex, readMrpack } from '../formats/mrpack.ts'
import { orMissing, readConfirmation } from '../net/http.ts'
import { type ApiVersion, MODRINTH_API, projectSchema, versionSchema } from '../sources/modrinth/api.ts'
import { once, remember } from '../support/collections.ts'
import { allOrErrors, type Problem, throwProblems, usageError } from '../support/errors.ts'
import { cleanHashes, sameBytes } from '../support/hashes.ts'
import {
  alreadyReleased,
  authorized,
  displayName,
  fileProblems,
  fitNotes,
  mainAndRest,
  missingSetting,
  requireToken,
} from './rules.ts'
import type { Destination, Release, ReleaseFile, Shipment, Step } from './types.ts'
import { formUpload, sendOnce } from './upload.ts'

const TOKEN_HINT =
  'Make a token at https://modrinth.com/settings/pats that may read user data and projects, and read, create and write versions.'
const VERSION_NUMBER = /^[a-zA-Z0-9!@$()`.+,_"-]{1,32}$/
const [MAX_NAME, MAX_NOTES, MAX_FILE] = [64, 65_536, 500 * 2 ** 20]

/** One version for each pack, with the mrpack as its primary file. */
export const modrinth: Destination<'modrinth'> = {
  name: 'modrinth',
  takes: (target) => target === 'mrpack',
  showsNotes: true,

  async plan(packs, release, context) {
    requireToken(context, 'MODRINTH_TOKEN', TOKEN_HINT)
    // The other reads ignore a bad token.
    await authorized(orMissing(context.http.text(`${MODRINTH_API}/user`)), 'MODRINTH_TOKEN', TOKEN_HINT)
    const [projects, games] = [new Map<string, Promise<SiteProject>>(), once(() => gameVersions(context))]
    const plans = packs.map(async (pack) => {
      const name = pack.settings.project ?? ''
      const project = await remember(projects, name, () => readProject(name, context))
      return planVersion(pack, { project, games: await games(), release }, context)
    })
    return (await allOrErrors(plans)).flat()
  },
}

interface SiteProject {
  id: string
  page: string
  versions: ApiVersion[]
}

async function planVersion(
  pack: Shipment<'modrinth'>,
  { project, games, release }: { project: SiteProject; games?: string[]; release: Release },
  context: Context,
): Promise<Step[]> {
  const { http } = context
  const [main, rest] = mainAndRest(pack, 'mrpack')
  const index = await readMrpack(main.file, main.name, async (mrpack): Promise<MrpackIndex> => mrpack)
  const version = index.version ?? release.version
  const number =
    pack.variant === null ? version : `${version}${version.includes('+') ? '.' : '+'}${pack.variant}`
  throwProblems('usage', [
    ...fileProblems(pack.files, MAX_FILE, ['.mrpack', '.zip']),
    ...versionProblems(number, index, games),
  ])
  const name = displayName(index.name, version, pack.variant)
  const data = {
    project_id: project.id,
    name: [...name].length <= MAX_NAME ? name : number,
    version_number: number,
    version_type: release.type,
    changelog: fitNotes(pack.notes, MAX_NOTES, 'Modrinth', context),
    game_versions: [index.minecraft],
    loaders: [index.loader?.name ?? 'minecraft'],
    featured: false,
    // With none of ours, Modrinth lists the pack's contents itself.
    dependencies: [],
    file_parts: ['file'],
    primary_file: 'file',
  }

  const lookUp = async (file: ReleaseFile) => {
    const url = `${MODRINTH_API}/version_file/${file.sha512}?algorithm=sha512`
    const found = await orMissing(http.json(url, versionSchema))
    if (found && found.project_id !== project.id) {
      throw usageError(
        'SITE_RULE',
        `Another project has the bytes of ${file.name}.`,
        'Check the project under `publish:`.',
      )
    }
    return found?.version_number === number ? found : undefined
  }
  const [unlisted] = await allOrErrors([main, ...rest].map(lookUp))
  const namesakes = project.versions.filter((other) => other.version_number === number)
  let published = namesakes.find((other) => holds(other, main)) ?? unlisted
  if (!published && namesakes.length > 0) throw alreadyReleased(`Version ${number}`)
  const replaced = rest.find(
    (file) => !holds(published, file) && published?.files.some(({ filename }) => filename === file.name),
  )
  if (replaced) throw alreadyReleased(replaced.name)

  const create = async () => {
    const request = formUpload(`${MODRINTH_API}/version`, ['data', data], main)
    published = await sendOnce(
      () => http.json(request, versionSchema),
      () => lookUp(main),
    )
  }
  const attach = (file: ReleaseFile) => {
    const request = formUpload(
      `${MODRINTH_API}/version/${encodeURIComponent(published?.id ?? '')}/file`,
      ['data', {}],
      file,
    )
    return sendOnce<unknown>(
      () => http.send(request, readConfirmation),
      () => lookUp(file),
    )
  }
  return [main, ...rest].map((file) => ({
    file,
    done: holds(published, file),
    run: file === main ? create : () => attach(file),
    url: () => published && `${project.page}/version/${published.id}`,
  }))
}

function holds(version: ApiVersion | undefined, file: ReleaseFile): boolean {
  return version?.files.some(({ hashes }) => sameBytes(cleanHashes(hashes), file)) ?? false
}

function versionProblems(number: string, { minecraft }: MrpackIndex, games?: string[]): Problem[] {
  const problems: Problem[] = []
  if (!VERSION_NUMBER.test(number)) {
    const hint = "With the variant's name it has at most 32 letters, digits and . + _ -, and no spaces."
    problems.push({ code: 'SITE_RULE', message: `"${number}" cannot be a version number.`, hint })
  }
  if (games && !games.includes(minecraft)) {
    problems.push({
      code: 'SITE_RULE',
      message: `The site does not list Minecraft ${minecraft}.`,
      hint: 'A new version can take some hours to appear.',
    })
  }
  return problems
}

async function readProject(name: string, { http }: Context): Promise<SiteProject> {
  if (/^\.*$/.test(name)) throw missingSetting('modrinth', 'project', 'my-pack')
  const project = await orMissing(
    http.json(`${MODRINTH_API}/project/${encodeURIComponent(name)}`, projectSchema),
  )
  if (!project) {
    const hint =
      'Create it on the site first. A project that is not public yet needs a token that may read projects.'
    throw usageError('UNKNOWN_PROJECT', `There is no project "${name}".`, hint)
  }
  const { id, slug } = project
  const url = `${MODRINTH_API}/project/${encodeURIComponent(id)}/version?include_changelog=false`
  return {
    id,
    page: `https://modrinth.com/modpack/${encodeURIComponent(slug ?? id)}`,
    versions: await http.json(url, z.array(versionSchema)),
  }
}

async function gameVersions({ http }: Context): Promise<string[] | undefined> {
  const tags = await orMissing(
    http.json(`${MODRINTH_API}/tag/game_version`, z.array(z.object({ version: z.string() }))),
  )
  return tags?.map(({ version }) => version)
}
