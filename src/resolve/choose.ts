import type { LockEntry } from '../lock/types.ts'
import { rankOf } from '../sources/ranking.ts'
import type { Release, ReleaseFile, Wish } from '../sources/types.ts'
import { compareText } from '../support/collections.ts'
import { compareVersions } from '../support/ranges.ts'
import { compareDotted } from '../support/versions.ts'
import { candidateFiles } from './files.ts'
import { ownVersionOf } from './own-version.ts'
import { isInRanges } from './ranges.ts'

/** The releases that a wish accepts, best first: by rank, then the newest. A pin skips every other test. */
export function acceptable(releases: Release[], wish: Wish): Release[] {
  const byId = releases.filter((release) => release.id === wish.pin)
  const rank = (release: Release) => rankOf(release, wish) ?? Number.MAX_SAFE_INTEGER
  return (byId.length > 0 ? byId : releases)
    .filter((release) => candidateFiles(release, wish).length > 0 && fits(release, wish))
    .sort((a, b) => rank(a) - rank(b) || compareNewest(a, b))
}

export function fits(release: Release, wish: Wish): boolean {
  if (wish.pin !== undefined) return matchesPin(release, wish.pin)
  return (
    wish.types.includes(release.type) &&
    rankOf(release, wish) !== undefined &&
    isWithinBounds(release, wish) &&
    isInRanges(release, wish.ranges)
  )
}

export function matchesPin({ id, version, name, files }: Release, pin: string): boolean {
  return [id, version, name, ...files.map((file) => file.filename)].some((text) => text.trim() === pin)
}

export function hasBounds({ minversion, maxversion }: Wish): boolean {
  return minversion !== undefined || maxversion !== undefined
}

function isWithinBounds(release: Release, wish: Wish): boolean {
  if (!hasBounds(wish)) return true
  const own = ownVersionOf(release)
  if (own === undefined) return false
  return compareDotted(own, wish.minversion ?? own) >= 0 && compareDotted(own, wish.maxversion ?? own) <= 0
}

/** Dates are parsed, as their fractions vary in width. Releases without any go by their versions. */
export function compareNewest(
  a: Pick<Release, 'id' | 'published' | 'version'>,
  b: Pick<Release, 'id' | 'published' | 'version'>,
): number {
  const age =
    a.published || b.published
      ? (Date.parse(b.published ?? '') || 0) - (Date.parse(a.published ?? '') || 0)
      : compareVersions(b.version, a.version)
  return age || b.id.length - a.id.length || compareText(b.id, a.id)
}

/** The file that `asset:` or a pin names, or else the main one. */
export function chooseFile(release: Release, wish: Wish): ReleaseFile | undefined {
  return candidateFiles(release, wish)[0]
}

/** What the lock remembers of an entry's release. */
export function releaseOf(entry: LockEntry): Release {
  const { filename, size, hashes, url } = entry
  return {
    id: entry.ids[entry.source]?.release ?? '',
    projectId: entry.ids[entry.source]?.project ?? '',
    name: entry.releaseName ?? entry.version,
    version: entry.version,
    type: entry.releaseType ?? 'release',
    published: entry.published,
    gameVersions: entry.gameVersions,
    loaders: entry.loaders ?? [],
    files: [{ filename, size, hashes, url }],
    dependencies: [],
  }
}
