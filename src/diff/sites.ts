import { posix } from 'node:path'
import type { ReleaseNote } from '../changes/types.ts'
import { parseAddress } from '../sources/lookup.ts'
import type { Project, Release, Source, SourceContext } from '../sources/types.ts'
import { groupBy, mapPooled } from '../support/collections.ts'
import { failure } from '../support/errors.ts'
import { isHttpUrl } from '../support/urls.ts'
import { htmlToText } from './html-to-text.ts'
import type { Item, Pair } from './types.ts'

/** After a long gap, the newest notes say enough. */
const MOST_RELEASES = 10

/** Gives names, versions and pages to the files that an mrpack links. Those that it embeds may be private. */
export async function identifyItems(items: Item[], context: SourceContext): Promise<Map<Item, Item>> {
  const identified = new Map<Item, Item>()
  for (const source of context.sources.filter(({ identify }) => identify?.by === 'sha1')) {
    const isLinked = ({ identities }: Item) => identities.some((name) => name.startsWith(`${source.name}:`))
    const unknown = items.filter((item) => !item.origin && item.hashes.sha1 && isLinked(item))
    if (unknown.length === 0) continue
    const content = () => Promise.reject(failure('BAD_EXTENSION', `${source.name} asked for a file's bytes.`))
    const files = unknown.map(({ hashes }) => ({ sha1: hashes.sha1 as string, content }))
    const releases = (await source.identify?.find(files, context)) ?? []
    const found = unknown.flatMap((item, index) =>
      releases[index] ? { item, release: releases[index] } : [],
    )
    const projects = await source.projects(
      found.map(({ release }) => ({ id: release.projectId })),
      context,
    )
    for (const [index, { item, release }] of found.entries()) {
      const { id, projectId, version, published, gameVersions } = release
      const { slug = item.slug, name = item.name, page } = projects[index] ?? {}
      const origin = { source: source.name, project: projectId, release: id }
      identified.set(item, { ...item, slug, name, page, version, published, gameVersions, origin })
    }
  }
  return identified
}

/** For each update, the author's notes on the releases that it brings, newest first. */
export async function changelogsOf(
  updates: Required<Pair>[],
  minecraft: string,
  context: SourceContext,
): Promise<Map<Pair, ReleaseNote[]>> {
  const notes = new Map<Pair, ReleaseNote[]>(updates.map((pair) => [pair, []]))
  for (const [name, pairs] of groupBy(updates, ({ now }) => addressOf(now, context)?.source)) {
    const source = context.sources.find((candidate) => candidate.name === name)
    if (!source?.changelogs) continue
    const step = context.reporter.task('Reading changelogs', pairs.length)
    const projects = await source.projects(
      pairs.map(({ now }) => ({ ...addressOf(now, context), kind: now.kind })),
      context,
    )
    const brought = await mapPooled([...pairs.entries()], 4, async ([index, pair]) => {
      const project = projects[index]
      const releases = project ? await releasesOf(pair, { source, project, minecraft }, context) : []
      step()
      return releases.map((release) => ({ pair, release }))
    })
    const ids = brought.flat().map(({ release }) => ({ project: release.projectId, release: release.id }))
    const texts = await source.changelogs(ids, context)
    for (const [index, { pair, release }] of brought.flat().entries()) {
      const text = htmlToText(texts[index] ?? '')
      if (text) notes.get(pair)?.push({ version: release.version, text })
    }
  }
  return notes
}

/** A bundle has no ids, but it has each project's page. */
function addressOf({ origin, page }: Item, { sources }: SourceContext) {
  if (origin) return { source: origin.source, id: origin.project }
  return page && isHttpUrl(page) ? parseAddress(new URL(page), sources) : undefined
}

/** The new release, and those for the same game and loader that came out between the two. */
async function releasesOf(
  { old, now }: Required<Pair>,
  { source, project, minecraft }: { source: Source; project: Project; minecraft: string },
  context: SourceContext,
): Promise<Release[]> {
  const gameVersions = [
    now.gameVersions?.includes(minecraft) === false ? (now.gameVersions[0] ?? minecraft) : minecraft,
  ]
  const listed = await source.releases(
    project,
    { kind: now.kind, gameVersions, loaders: [], types: [] },
    context,
  )
  const find = ({ origin, path }: Item) =>
    listed.find(({ id }) => id === origin?.release) ??
    listed.find(({ files }) => files.some(({ filename }) => filename === posix.basename(path)))
  const last = find(now) ?? (now.origin && (await source.releasesById?.([now.origin.release], context))?.[0])
  if (!last) return []
  const dateOf = (release?: { published?: string }) => Date.parse(release?.published ?? '')
  const between = listed
    .filter((release) => dateOf(release) > dateOf(find(old) ?? old) && dateOf(release) < dateOf(last))
    .filter(({ loaders }) => last.loaders.length === 0 || loaders.some((tag) => last.loaders.includes(tag)))
  return [last, ...between.sort((a, b) => dateOf(b) - dateOf(a))].slice(0, MOST_RELEASES)
}
