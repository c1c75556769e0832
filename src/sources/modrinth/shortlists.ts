import { type Http, orMissing } from '../../net/http.ts'
import { groupBy, indexBy } from '../../support/collections.ts'
import { rankOf } from '../ranking.ts'
import { type Query, type Release, UNTAGGED, type Wish } from '../types.ts'
import { type ApiVersion, getVersions, postHashes } from './api.ts'
import { lastVersionOf, toRelease } from './model.ts'

/** The short way costs two requests, so fewer projects are quicker to list one by one. */
const WORTH_IT_FROM = 3

/**
 * Any file hash of a project lets the update route name its newest version under a filter. Asking rank by
 * rank, best first, gives the release that the full list would.
 */
export async function modrinthShortlists(queries: Query[], http: Http): Promise<(Release[] | undefined)[]> {
  if (queries.length < WORTH_IT_FROM) return queries.map(() => undefined)
  const samples = await getVersions(
    http,
    queries.flatMap(({ project }) => lastVersionOf(project) ?? []),
  )
  const sampleOf = indexBy(samples, (version) => version.project_id)
  const hashOf = ({ project }: Query) => sampleOf.get(project.id)?.files[0]?.hashes.sha1?.toLowerCase() ?? ''
  const found = new Map<Query, Release[]>()

  async function askRankByRank(group: Query[], wish: Wish): Promise<void> {
    let open = group
    for (const [rank, filter] of filtersOf(wish).entries()) {
      // Every version on Modrinth has a loader tag.
      if (filter.loaders.join() === UNTAGGED) continue
      const loaders = filter.loaders.filter((tag) => tag !== UNTAGGED)
      const answers = await postHashes(http, 'version_files/update', open.map(hashOf), { ...filter, loaders })
      for (const query of open) {
        const answer = answers.get(hashOf(query))
        if (answer && isSure(answer, query, rank)) found.set(query, [toRelease(answer)])
      }
      open = open.filter((query) => !answers.has(hashOf(query)))
    }
    // No answer means that nothing fits, unless the hash led to another project.
    const owners = await postHashes(http, 'version_files', open.map(hashOf))
    for (const query of open)
      if (owners.get(hashOf(query))?.project_id === query.project.id) found.set(query, [])
  }

  const groups = groupBy(queries.filter(hashOf), ({ wish }) =>
    JSON.stringify([wish.gameVersions, wish.loaders, wish.types]),
  )
  // The update route is deprecated. Where it is gone, the full lists decide.
  await Promise.all(
    [...groups.values()].map((group) => group[0] && orMissing(askRankByRank(group, group[0].wish))),
  )
  return queries.map((query) => found.get(query))
}

/** One filter per rank, in the order of `rankOf`. */
function filtersOf({ gameVersions, loaders, types }: Wish) {
  return gameVersions.flatMap((game) =>
    (loaders.length > 0 ? loaders : [[]]).map((tags) => ({
      game_versions: [game],
      loaders: tags,
      version_types: types,
    })),
  )
}

/** A hash can belong to another project too, and the route also offers versions that lists hide. */
function isSure(answer: ApiVersion, { project, wish }: Query, rank: number): boolean {
  const release = toRelease(answer)
  return (
    answer.project_id === project.id &&
    ['listed', 'archived'].includes(answer.status ?? 'listed') &&
    wish.types.includes(release.type) &&
    release.files.length > 0 &&
    rankOf(release, wish) === rank
  )
}
