import type { Changes, EntryChange, EntryState, FileChange } from '../changes/types.ts'
import type { Source } from '../sources/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { sameJson } from '../support/json.ts'
import { isDowngrade, isSameFile, pairItems } from './pairs.ts'
import { withLooseItems } from './snapshot.ts'
import type { Item, LocalFile, Pair, Snapshot } from './types.ts'

/** The lists of `Changes` that hold entries. */
type ChangeKind = 'added' | 'removed' | 'updated' | 'downgraded' | 'moved'

export interface Comparison {
  before: Snapshot
  after: Snapshot
  /** Only the items that differ. */
  pairs: Pair[]
}

export function compare(old: Snapshot, now: Snapshot): Comparison {
  const itemPaths = new Set([...old.items, ...now.items].map(({ path }) => path))
  const [before, after] = [withLooseItems(old, itemPaths), withLooseItems(now, itemPaths)]
  const differs = ({ old, now }: Pair) => {
    if (old && now) return !isSameFile(old, now) || old.side !== now.side
    // A lock cannot say whether a loose jar was there.
    return !(old ?? now)?.loose || Boolean(before.files && after.files)
  }
  return { before, after, pairs: pairItems(before.items, after.items).filter(differs) }
}

/** A comparison as plain data. `notes` are the authors' own, by pair. */
export function changesOf(
  { before, after, pairs }: Comparison,
  sources: Source[],
  notes = new Map<Pair, EntryChange['changelog']>(),
): Changes {
  const [from, to] = [loaderOf(before), loaderOf(after)]
  const list = (wanted: ChangeKind) =>
    sortBy(
      pairs
        .filter((pair) => classify(pair, [before.minecraft, after.minecraft]) === wanted)
        .map((pair) => ({ ...entryChange(pair, sources), changelog: notes.get(pair) })),
      ({ name, kind }) => `${name.toLowerCase()}\0${kind}`,
    )
  return {
    old: before.label,
    new: after.label,
    minecraft: before.minecraft === after.minecraft ? null : { from: before.minecraft, to: after.minecraft },
    loader: sameJson(from, to) ? null : { from, to },
    added: list('added'),
    removed: list('removed'),
    updated: list('updated'),
    downgraded: list('downgraded'),
    moved: list('moved'),
    files: before.files && after.files ? fileChanges(before.files, after.files) : null,
  }
}

export function classify({ old, now }: Pair, games: string[]): ChangeKind {
  if (!old || !now) return old ? 'removed' : 'added'
  return isSameFile(old, now) ? 'moved' : isDowngrade(old, now, games) ? 'downgraded' : 'updated'
}

function loaderOf({ loader }: Snapshot) {
  return loader ? { name: loader.name, version: loader.version } : null
}

function entryChange({ old, now }: Pair, sources: Source[]): EntryChange {
  // An mrpack may know a mod only by its file, where the other side knows its project.
  const {
    kind,
    slug,
    name,
    page,
    dependency = false,
  } = (now?.page || !old?.page ? (now ?? old) : old) as Item
  const stateOf = ({ version, path, side, origin, page }: Item): EntryState => {
    const source = sources.find(({ name }) => name === origin?.source)
    return { version, path, side, page: (origin && source?.releasePage?.(origin, page)) ?? null }
  }
  const [from, to] = [old ? stateOf(old) : null, now ? stateOf(now) : null]
  return { kind, slug, name, page: page ?? null, dependency, from, to }
}

/** Compares what each side's game folder ends up with, so it does not matter which layer held a file. */
function fileChanges(before: LocalFile[], after: LocalFile[]): FileChange[] {
  const on = (side: 'client' | 'server') => {
    const folderOf = (files: LocalFile[]) =>
      indexBy(
        ['both', side].flatMap((layer) => files.filter((file) => file.side === layer)),
        ({ path }) => path,
      )
    const [old, now] = [folderOf(before), folderOf(after)]
    return [...new Set([...old.keys(), ...now.keys()])].flatMap((path): FileChange[] => {
      const [from, to] = [old.get(path), now.get(path)]
      if (from && to && isSameFile(from, to)) return []
      return [{ change: !from ? 'added' : !to ? 'removed' : 'changed', path, side }]
    })
  }
  const merged = new Map<string, FileChange>()
  for (const file of [...on('client'), ...on('server')]) {
    const key = `${file.path}\0${file.change}`
    merged.set(key, merged.has(key) ? { ...file, side: 'both' } : file)
  }
  return sortBy(merged, ([key]) => key).map(([, file]) => file)
}
