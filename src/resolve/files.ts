import type { Release, ReleaseFile, Wish } from '../sources/types.ts'
import type { Problem } from '../support/errors.ts'
import { listSome } from '../support/words.ts'

/** The files of a release that a wish could mean: those that `asset:` or a pin names, or else the main one. */
export function candidateFiles({ files, noMainFile }: Release, { asset, pin }: Wish): ReleaseFile[] {
  if (asset !== undefined) return files.filter(({ filename }) => matchesAsset(filename, asset))
  const pinned = files.find(({ filename }) => filename === pin)
  return pinned ? [pinned] : noMainFile ? files : files.slice(0, 1)
}

function matchesAsset(filename: string, asset: string): boolean {
  const literals = asset.split(/\*+/).map((text) => text.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'))
  return new RegExp(`^${literals.join('.*')}$`, 'i').test(filename)
}

export function ambiguity(release: Release, files: ReleaseFile[]): Problem {
  const names = files.map(({ filename }) => filename)
  const [shortest = ''] = names.toSorted((a, b) => a.length - b.length)
  // Without its version in it, the pattern also holds for later releases.
  const general = shortest.replace(/\d+(\.\d+)+/g, '*')
  const pattern = names.filter((name) => matchesAsset(name, general)).length === 1 ? general : shortest
  return {
    code: 'AMBIGUOUS_ASSET',
    message: `${release.version} has ${names.length} files that could be meant: ${listSome(names, 12)}.`,
    hint: `Choose one on the entry, as in \`asset: "${pattern}"\`.`,
  }
}
