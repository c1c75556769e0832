import * as z from 'zod'
import { readZip } from '../../archive/read-zip.ts'
import type { Context } from '../../context/context.ts'
import { parseJsonLoosely } from '../../definition/loose.ts'
import { parseLoaderId } from '../../formats/loaders.ts'
import { allOrErrors, throwProblems, usageError } from '../../support/errors.ts'
import { authorized, displayName, fileProblems, mainAndRest, missingSetting } from '../rules.ts'
import type { Destination, Release, ReleaseFile, Shipment, Step } from '../types.ts'
import { readVersionIds } from './api.ts'
import { canLookUp, findUploaded, recordFound, send } from './uploads.ts'

const TOKEN_HINT =
  'Make an API token at https://authors.curseforge.com. It is not the key that reading takes.'
const MAX_FILE = 2e9

const manifestSchema = z.object({
  name: z.string(),
  version: z.string(),
  minecraft: z.object({ version: z.string(), modLoaders: z.array(z.object({ id: z.string() })) }),
})

type IdOf = Awaited<ReturnType<typeof readVersionIds>>

/** The curseforge zip of each pack, with the other artifacts as its additional files. */
export const curseforge: Destination<'curseforge'> = {
  name: 'curseforge',
  takes: (target) => target === 'curseforge' || target === 'server',
  showsNotes: true,

  async plan(packs, release, context) {
    const idOf = await authorized(readVersionIds(context.http), 'CURSEFORGE_TOKEN', TOKEN_HINT)
    if (!canLookUp(context)) {
      context.reporter.warn({
        code: 'NO_LOOKUP',
        message:
          'Without CURSEFORGE_API_KEY, what another machine has uploaded to CurseForge cannot be seen.',
        hint: 'Set it wherever a release may be repeated, such as in CI.',
      })
    }
    return (await allOrErrors(packs.map((pack) => planPack(pack, release, idOf, context)))).flat()
  },
}

async function planPack(
  pack: Shipment<'curseforge'>,
  { type, journal }: Release,
  idOf: IdOf,
  context: Context,
): Promise<Step[]> {
  const { project = '' } = pack.settings
  if (!/^[1-9]\d*$/.test(project)) throw missingSetting('curseforge', 'project', '123456')
  const [main, rest] = mainAndRest(pack, 'curseforge')
  throwProblems('usage', fileProblems(pack.files, MAX_FILE, ['.zip']))
  const { name, version, minecraft: game } = await readManifest(main)
  const gameId = idOf('minecraft', game.version)
  if (gameId === undefined) {
    throw usageError(
      'SITE_RULE',
      `The site does not list Minecraft ${game.version}.`,
      'It has no single snapshots, and a new version can take some hours to appear.',
    )
  }
  const loaderIds = game.modLoaders.flatMap(
    ({ id }) => idOf('modloader', parseLoaderId(id, game.version).name) ?? [],
  )

  const uploads = [main, ...rest].map((file) => ({ file, project, minecraft: game.version, journal }))
  const ids = await allOrErrors(uploads.map((upload) => findUploaded(upload, context)))
  const common = { changelog: pack.notes, changelogType: 'markdown', releaseType: type } as const
  const own = { displayName: displayName(name, version, pack.variant), gameVersions: [gameId, ...loaderIds] }
  const record = async () => {
    for (const [index, upload] of uploads.entries()) recordFound(upload, ids[index])
  }
  const steps = uploads.map((upload, index) => ({
    file: upload.file,
    done: ids[index] !== undefined,
    async run() {
      ids[index] = await send(
        upload,
        { ...common, ...(index === 0 ? own : { parentFileID: ids[0] }) },
        context,
      )
    },
    url: () => (ids[index] ? `https://www.curseforge.com/projects/${project}` : undefined),
  }))
  return [{ done: false, run: record }, ...steps]
}

function readManifest({ file, name }: ReleaseFile) {
  return readZip(file, { name }, async (members) => {
    const text = String((await members.get('manifest.json')?.read()) ?? '{}')
    return parseJsonLoosely(manifestSchema, text, `manifest.json of ${name}`)
  })
}
