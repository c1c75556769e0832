import type { Http } from '../../net/http.ts'
import { indexBy, unique } from '../../support/collections.ts'
import { rankOf } from '../ranking.ts'
import type { Query, Release } from '../types.ts'
import { getFiles, type IndexRow } from './api.ts'
import { indexOf, isUsable, LOADER_TAGS, releaseTypeOf, toRelease } from './model.ts'

/** Takes the best-ranked rows of each project's index, and fetches their files together. */
export async function curseforgeShortlists(queries: Query[], http: Http): Promise<(Release[] | undefined)[]> {
  const best = queries.map(bestRows)
  const files = indexBy(
    await getFiles(
      http,
      best.flatMap(({ ids }) => ids),
    ),
    (file) => String(file.id),
  )
  return queries.map(({ project, wish }, index) => {
    const { ids = [], rank } = best[index] ?? {}
    // The index has no row that fits.
    if (rank === Infinity && indexOf(project).length > 0) return []
    const releases = ids
      .flatMap((id) => files.get(id) ?? [])
      .filter(isUsable)
      .map(toRelease)
    // A row whose file is withdrawn or retagged hides the file before it.
    const agrees = (release: Release) =>
      release.projectId === project.id && rankOf(release, wish) === rank && wish.types.includes(release.type)
    return ids.length > 0 && releases.length === ids.length && releases.every(agrees) ? releases : undefined
  })
}

function bestRows({ project, wish }: Query): { ids: string[]; rank?: number } {
  // The index leaves out snapshots.
  if (wish.gameVersions.some((game) => !/^[\d.]+$/.test(game))) return { ids: [] }
  const rankOfRow = ({ gameVersion, modLoader }: IndexRow) =>
    rankOf(
      { gameVersions: [gameVersion], loaders: modLoader ? [LOADER_TAGS[modLoader] ?? 'unknown'] : [] },
      wish,
    )
  const rows = indexOf(project).filter((row) => wish.types.includes(releaseTypeOf(row)))
  const rank = Math.min(...rows.flatMap((row) => rankOfRow(row) ?? []))
  return { rank, ids: unique(rows.filter((row) => rankOfRow(row) === rank).map((row) => String(row.fileId))) }
}
