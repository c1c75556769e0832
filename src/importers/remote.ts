import { compareNewest, matchesPin } from '../resolve/choose.ts'
import type { Resolver } from '../resolve/types.ts'
import { parseAddress, sourceNamed } from '../sources/lookup.ts'
import type { Release } from '../sources/types.ts'
import { download } from '../store/download.ts'
import { unresolvedError, usageError } from '../support/errors.ts'
import { isHttpUrl } from '../support/urls.ts'
import { listSome } from '../support/words.ts'
import { pinOf } from './pins.ts'
import type { Facts } from './types.ts'

type Wanted = Pick<Facts, 'minecraft' | 'loader'> & { release?: string }

/** The address that a person typed, with or without `https://`. */
export function addressOf(text: string): URL | undefined {
  const address = /^([\w-]+\.)+(com|io|org|net)\//i.test(text) ? `https://${text}` : text
  return isHttpUrl(address) ? new URL(address) : undefined
}

/** Brings the archive of a modpack page, or at a direct address, into the store. */
export async function downloadPack(
  url: URL,
  wanted: Wanted,
  resolver: Resolver,
): Promise<{ file: string; name: string }> {
  const { context, fetcher } = resolver
  const address = parseAddress(url, context.sources)
  if (!address) return { ...(await download({ url: url.href }, context)), name: url.host + url.pathname }
  const { source: site, slug, id } = address
  const source = sourceNamed(site, context.sources)
  const [project] = await source.projects([{ id, slug, kind: address.kind ?? 'modpack' }], context)
  if (!project)
    throw unresolvedError('NO_SUCH_PROJECT', `${site} has no modpack "${slug}".`, 'Check the address.')
  if (project.kind !== 'modpack') {
    const hint = 'Start a pack with `packwright init`, and add it with `packwright add`.'
    throw usageError('NOT_A_MODPACK', `${project.name} is not a modpack.`, hint)
  }
  const byId = address.release ? await source.releasesById?.([address.release], context) : []
  const release =
    byId?.find(({ projectId }) => projectId === project.id) ??
    chooseRelease(await source.releases(project, undefined, context), { ...wanted, ...address }, project.name)
  const [archive] = release.files
  if (!archive)
    throw unresolvedError('NO_FITTING_RELEASE', `${release.name} has no file.`, 'Name another release.')
  context.reporter.info(`Importing ${project.name}, release ${release.version}.`)
  const item = {
    ...archive,
    path: archive.filename,
    site: { source: site, project: project.id, release: release.id },
  }
  const pin = { ...pinOf(item, 'modpack', project.slug), restricted: archive.restricted, page: project.page }
  const [fetched] = await fetcher.entries([pin])
  return { file: fetched?.file ?? '', name: archive.filename }
}

/** The release that the address names, or else the newest stable one that fits. */
function chooseRelease(
  releases: Release[],
  { release: pin, minecraft, loader }: Wanted,
  name: string,
): Release {
  const newest = releases.toSorted(compareNewest)
  const fitting = newest.filter((release) =>
    pin
      ? matchesPin(release, pin)
      : (!minecraft || release.gameVersions?.includes(minecraft)) &&
        (!loader || release.loaders.length === 0 || release.loaders.includes(loader.name)),
  )
  const chosen = fitting.find(({ type }) => type === 'release') ?? fitting[0]
  if (chosen) return chosen
  const asked = pin ?? `for ${[minecraft, loader?.name].filter(Boolean).join(' and ') || 'any game version'}`
  const known = newest.map(({ version, gameVersions = [] }) => `${version} (${gameVersions.join(', ')})`)
  throw unresolvedError(
    'NO_FITTING_RELEASE',
    `${name} has no release ${asked}.`,
    `It has ${listSome(known, 5) || 'none'}.`,
  )
}
