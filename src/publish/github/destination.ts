import type { Context } from '../../context/context.ts'
import { expand } from '../../definition/variables.ts'
import type { Variables } from '../../net/keys.ts'
import { isRepositoryName } from '../../sources/github/api.ts'
import { groupBy, unique } from '../../support/collections.ts'
import { allOrErrors, codeOf, throwProblems, usageError } from '../../support/errors.ts'
import { escapeMarkdown } from '../../support/markdown.ts'
import {
  alreadyReleased,
  authorized,
  fileProblems,
  fitNotes,
  missingSetting,
  requireToken,
} from '../rules.ts'
import type { Destination, Release, ReleaseFile, Shipment, Step } from '../types.ts'
import { sendOnce } from '../upload.ts'
import { type Asset, type GitHubRelease, repositoryApi } from './api.ts'

const TOKEN_HINT =
  "Use a token that may write the repository's contents. In a workflow, set `permissions: contents: write`."
const [MAX_NOTES, MAX_FILE] = [125_000, 2 ** 31 - 1]
/** What git refuses in the name of a ref. */
const BAD_TAG = /^$|[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|(^|\/)\.|^\/|[./]$|\.lock($|\/)/u

type Pack = Shipment<'github'>

/** One release for all packs. It is a draft until every file is there, as a published one may be immutable. */
export const github: Destination<'github'> = {
  name: 'github',
  takes: (target) => target !== 'bundle' && !target.endsWith('-full'),
  showsNotes: true,

  async plan(packs, release, context) {
    requireToken(context, 'GITHUB_TOKEN', TOKEN_HINT)
    const groups = groupBy(packs, (pack) => JSON.stringify(addressOf(pack, release, context.env)))
    return (
      await allOrErrors([...groups.values()].map((group) => planRelease(group, release, context)))
    ).flat()
  },
}

async function planRelease(packs: Pack[], release: Release, context: Context): Promise<Step[]> {
  const { env, http } = context
  const { repository, tag } = addressOf(packs[0] as Pack, release, env)
  const files = packs.flatMap((pack) => pack.files)
  throwProblems('usage', fileProblems(files, MAX_FILE))
  const api = repositoryApi(http, repository)
  const found = await authorized(api.read(), 'GITHUB_TOKEN', TOKEN_HINT)
  if (!found)
    throw usageError(
      'UNKNOWN_PROJECT',
      `There is no repository ${repository} that the token can see.`,
      TOKEN_HINT,
    )
  // A workflow's token has permissions that this reply does not show.
  if (found.permissions?.pull && found.permissions.push === false && !env.GITHUB_ACTIONS) {
    throw usageError('BAD_KEY', `GITHUB_TOKEN may only read ${repository}.`, TOKEN_HINT)
  }
  let current = await api.findRelease(tag)
  if (current && !current.draft)
    await allOrErrors(files.map(async (file) => refuseChange(current as GitHubRelease, file)))

  const body = fitNotes(notesOf(packs), MAX_NOTES, 'GitHub', context)
  const prerelease = release.type !== 'release'
  const draft = async () => {
    const commit = env.GITHUB_REPOSITORY === repository ? env.GITHUB_SHA : undefined
    const fields = {
      tag_name: tag,
      target_commitish: commit,
      name: `${release.title} ${release.version}`,
      body,
      prerelease,
    }
    current = await sendOnce(
      () => api.createDraft(fields),
      () => api.findRelease(tag),
    )
  }
  const upload = async (file: ReleaseFile) => {
    const leftover = assetFor(current, file)
    if (leftover) await api.removeAsset(leftover)
    await sendOnce<unknown>(
      () => api.upload(current as GitHubRelease, assetName(file.name), file),
      async () => holds(await api.findRelease(tag), file) || undefined,
    )
  }
  const publish = () => {
    const { id, body: written } = current as GitHubRelease
    return api
      .update(id, { tag_name: tag, draft: false, prerelease, body: written || body })
      .catch(async (error) => {
        // When only the answer was lost, a release that has become immutable refuses the second attempt.
        if (codeOf(error) !== 'HTTP_422' || (await api.findRelease(tag))?.draft !== false) throw error
      })
  }
  const url = () => current && `https://github.com/${repository}/releases/tag/${encodeURIComponent(tag)}`
  return [
    { done: current !== undefined, run: draft },
    ...files.map((file) => ({ file, done: holds(current, file), run: () => upload(file), url })),
    { done: current?.draft === false, run: publish },
  ]
}

function addressOf({ settings }: Pack, { version }: Release, env: Variables) {
  const { repository = env.GITHUB_REPOSITORY ?? '' } = settings
  if (!isRepositoryName(repository)) throw missingSetting('github', 'repository', 'owner/name')
  const pushed = env.GITHUB_REF_TYPE === 'tag' ? env.GITHUB_REF_NAME : env.CI_COMMIT_TAG
  const usual =
    pushed?.endsWith(version) && !/[\d.]$/.test(pushed.slice(0, -version.length)) ? pushed : `v${version}`
  const tag = settings.tag ? expand({ text: settings.tag }, { ...env, VERSION: version }) : usual
  if (BAD_TAG.test(tag))
    throw usageError('SITE_RULE', `"${tag}" cannot be a tag.`, 'Set `tag:` for github under `publish:`.')
  return { repository, tag }
}

/** A draft's files may be replaced. Those of a published release have been downloaded. */
function refuseChange(release: GitHubRelease, file: ReleaseFile): void {
  if (holds(release, file)) return
  const asset = assetFor(release, file)
  if (asset && isComplete(asset)) throw alreadyReleased(file.name)
  if (!release.immutable) return
  const message = `The release ${release.tag_name} is immutable, and lacks ${file.name}.`
  throw usageError(
    'ALREADY_RELEASED',
    message,
    "Release a new version, with every variant's report in one `publish`.",
  )
}

function holds(release: GitHubRelease | undefined, file: ReleaseFile): boolean {
  const asset = assetFor(release, file)
  if (!asset || !isComplete(asset)) return false
  return asset.digest ? asset.digest === `sha256:${file.sha256}` : asset.size === file.size
}

function assetFor(release: GitHubRelease | undefined, file: ReleaseFile): Asset | undefined {
  const loosely = (name: string) => assetName(name.replaceAll('+', '.'))
  return release?.assets.find(({ name }) => loosely(name) === loosely(file.name))
}

/** A failed upload can leave a stub under its name. */
function isComplete({ state }: Asset): boolean {
  return (state ?? 'uploaded') === 'uploaded'
}

/** GitHub rewrites other characters by rules of its own, and the file could not be found again. */
function assetName(name: string): string {
  return name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w+-]+/g, '.')
    .replace(/^\./, 'pack.')
}

/** The first pack's notes, then those of each variant that has others. */
function notesOf(packs: Pack[]): string {
  const sections = unique(packs.map(({ notes }) => notes)).map((notes, index) => {
    const names = packs.flatMap((pack) => (pack.notes === notes ? (pack.variant ?? 'base') : []))
    return index === 0 || !notes ? notes : `## ${escapeMarkdown(names.join(', '))}\n\n${notes}`
  })
  return sections.filter(Boolean).join('\n\n')
}
