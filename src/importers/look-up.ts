import { posix } from 'node:path'
import type { Kind } from '../definition/kinds.ts'
import type { LockEntry } from '../lock/types.ts'
import { matchByHash } from '../resolve/match.ts'
import { pickEntries } from '../resolve/pick.ts'
import type { Need, Resolving } from '../resolve/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { Project, Source, SourceContext } from '../sources/types.ts'
import { groupBy } from '../support/collections.ts'
import { codeOf, PackwrightError } from '../support/errors.ts'
import { count, listSome } from '../support/words.ts'
import { pinOf } from './pins.ts'
import type { Item, SiteRef } from './types.ts'

/** Names no release, so that only one with the very same bytes counts. */
const ANY_RELEASE = ''

/** An item with what its site knows about it. */
export interface Found {
  item: Item
  kind: Kind
  project?: Project
  /** The very file, as a complete entry. */
  entry?: LockEntry
}

/** Asks the sites about all items, in bulk. Offline, or without a site's key, items stay as they are. */
export async function lookUp(given: Item[], resolving: Resolving): Promise<Found[]> {
  const { context, kinds } = resolving
  const items = given.map((item) => ({ ...item }))
  const projects = new Map<Item, Project | undefined>()
  for (const source of context.sources) await identify(source, items, context)
  if (!context.options.offline) guessPlugins(items)
  for (const [name, group] of groupBy(items, ({ site }) => site?.source)) {
    if (!name) continue
    const source = sourceNamed(name, context.sources)
    const refs = group.map(({ site, kind }) => ({ id: site?.project, slug: site?.slug, kind }))
    const answers = await ifReachable(source, group, context, () => source.projects(refs, context))
    for (const [index, project] of answers?.entries() ?? []) {
      projects.set(group[index] as Item, project)
      if (project) resolving.projects.set(`${name}:${project.id}`, project)
    }
  }
  const found = items.map((item): Found => {
    const project = projects.get(item)
    return { item, project, kind: kindOf(item, project, kinds) }
  })
  await findReleases(found, resolving)
  for (const one of found.filter(({ item, entry }) => item.site?.release === ANY_RELEASE && !entry)) {
    one.item.site = undefined
    one.project = undefined
  }
  const lost = found.filter(({ item, entry }) => projects.has(item) && item.site?.release && !entry)
  if (lost.length > 0) giveUp(lost, context)
  return found
}

/** Finds items by their bytes. A SHA-1 also corrects the release that an old address names. */
async function identify(source: Source, items: Item[], context: SourceContext): Promise<void> {
  const { identify: by } = source
  const open = items.filter(({ site, hashes, file }) =>
    by?.by === 'sha1' ? hashes.sha1 && (!site || site.source === source.name) : file && !site,
  )
  if (!by || open.length === 0) return
  const files = open.map(({ kind, hashes, file = '' }) => ({
    kind,
    sha1: hashes.sha1 ?? '',
    content: () => context.store.localContent(file),
  }))
  const releases = await ifReachable(source, open, context, () => by.find(files, context))
  for (const [index, item] of open.entries()) {
    const release = releases?.[index]
    // The same bytes may be in several releases, of which the pack's own choice stays.
    if (!release || (item.site?.project && item.site.release !== release.version)) continue
    item.site = { source: source.name, project: release.projectId, release: release.id }
  }
}

/** Hangar cannot be searched by hash, so a plugin is looked for under the name in its `plugin.yml`. */
function guessPlugins(items: Item[]): void {
  for (const item of items) {
    if (item.site || !item.file || !item.name || !item.path?.startsWith('plugins/')) continue
    item.site = { source: 'hangar', slug: item.name, release: ANY_RELEASE }
  }
}

async function findReleases(found: Found[], resolving: Resolving): Promise<void> {
  const needs = new Map<Found, Need>()
  for (const one of found) {
    const { item, kind, project } = one
    if (!project || item.site?.release === undefined) continue
    const sources = [sourceNamed(item.site.source, resolving.context.sources)]
    const completing = pinOf(item, kind.name, project.slug)
    needs.set(one, {
      slug: project.slug,
      kinds: [kind.name],
      sources,
      id: project.id,
      asked: item.options,
      completing,
      chain: [],
    })
  }
  if (needs.size === 0) return
  const picked = await pickEntries([...needs.values()], resolving)
  for (const [one, need] of needs) {
    const outcome = picked.get(need)
    if (!(outcome instanceof PackwrightError)) one.entry = outcome
  }
  await matchByHash(
    found.flatMap(({ entry }) => entry ?? []),
    resolving,
  )
}

/** What a site no longer lists is kept by its address or bytes, if the pack has either. */
function giveUp(lost: Found[], { reporter }: SourceContext): void {
  const names = lost.map(({ item, project }) => project?.slug ?? item.slug ?? item.path ?? nameOf(item.site))
  reporter.warn({
    code: 'NOT_ON_SITE',
    message: `The sites no longer list the pack's files of ${listSome(names)}.`,
    hint: 'They are kept as the pack names them. Check that they can be downloaded, or replace them.',
  })
  for (const { item } of lost) if (item.url || item.file) item.site = undefined
}

function nameOf(site: SiteRef | undefined): string {
  return `${site?.source}:${site?.project}`
}

async function ifReachable<T>(
  source: Source,
  items: Item[],
  { options, reporter }: SourceContext,
  ask: () => Promise<T>,
): Promise<T | undefined> {
  if (options.offline) return undefined
  try {
    return await ask()
  } catch (error) {
    if (error instanceof PackwrightError && error.kind === 'network') {
      const hint = `${error.hint ?? ''} With --offline the pack is imported without asking the sites.`.trim()
      throw new PackwrightError('network', { code: error.code, message: error.message, hint })
    }
    // Bare ids tell neither a name nor a folder, so they are imported only when that is asked for.
    if (codeOf(error) !== 'MISSING_KEY' || items.some(({ path, kind }) => !path && !kind)) throw error
    const { message, hint } = error as PackwrightError
    const unasked = `${count(items.length, 'file was', 'files were')} not looked up on ${source.name}`
    reporter.warn({ code: 'MISSING_KEY', message: `${unasked}: ${message}`, hint })
    return undefined
  }
}

/** The folder tells best, since sites call data packs and plugins mods. */
function kindOf({ kind, path = '' }: Item, project: Project | undefined, kinds: Kind[]): Kind {
  const folders = posix.dirname(path).split('/')
  return (
    kinds.find(({ name }) => name === kind) ??
    kinds.find(({ folder }) => path.startsWith(`${folder}/`)) ??
    kinds.find(({ name }) => name === project?.kind) ??
    kinds.find(({ key }) => folders.includes(key)) ??
    (kinds[0] as Kind)
  )
}
