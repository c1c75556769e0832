import { indexBy } from '../../support/collections.ts'
import { decodeSegment } from '../../support/urls.ts'
import { readPages } from '../paging.ts'
import { rankOf } from '../ranking.ts'
import type { Project, Query, Release, Source, SourceContext, Wish } from '../types.ts'
import { getProject, getVersion, getVersions, searchProjects, type VersionFilter } from './api.ts'
import { GAME_PLATFORM, platformOf, toProject, toReleases, versionNameOf } from './model.ts'

const PAGE = /^\/(?!api\/)[^/]+\/([^/]+)(?:\/versions\/([^/]+))?/
const SORT_FIELDS = { relevance: undefined, downloads: '-downloads', updated: '-updated' }

export const hangarSource: Source = {
  name: 'hangar',

  projects: (refs, { http }) =>
    Promise.all(
      refs.map(async ({ id, slug = '' }) => {
        // People write `Author/Slug`, as in the page's address, but a slug is unique by itself.
        const name = (id ?? slug).replace(/^.*\//, '')
        const found = /^\w[\w.-]*$/.test(name) ? await getProject(http, name) : undefined
        return found && { ...toProject(found), ...(id && { id }) }
      }),
    ),

  async releases(project, wish, context) {
    const pinned = wish?.pin && (await getVersion(context.http, project.id, versionNameOf(wish.pin)))
    if (pinned) return toReleases(pinned, project, context.sources)
    const lists = await Promise.all(filtersOf(wish).map((filter) => list(project, filter, context)))
    const releases = [...indexBy(lists.flat(), ({ id }) => id).values()]
    // When nothing suits, the newest releases let the error say what there is.
    return releases.length > 0 || !wish ? releases : list(project, {}, context, () => true)
  },

  shortlists: (queries, context) => Promise.all(queries.map((query) => shortlist(query, context))),

  parseAddress({ hostname, pathname }) {
    const [, slug, release] = (hostname === 'hangar.papermc.io' && pathname.match(PAGE)) || []
    if (!slug) return undefined
    return { slug: decodeSegment(slug), kind: 'plugin', release: release && decodeSegment(release) }
  },

  async search({ text, kind = 'plugin', gameVersion, loaders = [], sort = 'relevance', limit }, { http }) {
    const platform = platformOf(loaders)
    if (kind !== 'plugin' || (loaders.length > 0 && !platform)) return []
    const version = platform === GAME_PLATFORM ? gameVersion : undefined
    const query = { query: text, platform, version, sort: SORT_FIELDS[sort] }
    return (await searchProjects(http, query, limit)).map(toProject)
  },

  changelogs: (files, { http }) =>
    Promise.all(
      files.map(
        async ({ project, release }) =>
          (await getVersion(http, project, versionNameOf(release)))?.description ?? undefined,
      ),
    ),
}

/** A project may have thousands of snapshots, so reading stops at the first release of the best rank. */
async function shortlist({ project, wish }: Query, context: SourceContext): Promise<Release[] | undefined> {
  const isBest = (release: Release) => wish.types.includes(release.type) && rankOf(release, wish) === 0
  const isEnough = (releases: Release[]) => releases.some(isBest) && isNewestFirst(releases)
  const releases = await list(project, filtersOf(wish)[0] ?? {}, context, isEnough)
  return releases.some(isBest) ? releases : undefined
}

/** The service does not promise an order. */
function isNewestFirst(releases: Release[]): boolean {
  const times = releases.map(({ published }) => Date.parse(published ?? ''))
  return times.every((time, index) => time <= (times[index - 1] ?? time))
}

/** One for each wished game version, best first. */
function filtersOf(wish: Wish | undefined): VersionFilter[] {
  const platform = platformOf(wish?.loaders.flat() ?? [])
  if (platform !== GAME_PLATFORM || !wish?.gameVersions.length) return [{ platform }]
  return wish.gameVersions.map((platformVersion) => ({ platform, platformVersion }))
}

function list(
  project: Project,
  filter: VersionFilter,
  { http, sources }: SourceContext,
  isEnough?: (releases: Release[]) => boolean,
): Promise<Release[]> {
  return readPages(async (page) => {
    const { items, more } = await getVersions(http, project.id, filter, page)
    return { items: items.flatMap((version) => toReleases(version, project, sources)), more }
  }, isEnough)
}
