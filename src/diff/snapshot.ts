import { posix } from 'node:path'
import { BUILT_IN_KINDS } from '../definition/kinds.ts'
import { identitiesOf, type LockEntry, type Resolution } from '../lock/types.ts'
import { isEntry, type Pack } from '../pack/types.ts'
import type { Item, LocalFile, Snapshot } from './types.ts'

export function snapshotOfLock({ minecraft, loader, entries }: Resolution, label: string): Snapshot {
  return { label, minecraft: minecraft.version, loader, items: entries.map(itemOfEntry) }
}

export function snapshotOfPack({ minecraft, loader, files }: Pack, label: string): Snapshot {
  const items = files.filter(isEntry).map(({ entry }) => itemOfEntry(entry))
  return { label, minecraft, loader, items, files: files.filter((file) => !file.entry) }
}

/** A jar among the local files is a mod too, and an mrpack cannot tell the two apart. */
export function withLooseItems(snapshot: Snapshot, itemPaths: Set<string>): Snapshot {
  const { items, files } = snapshot
  if (!files) return snapshot
  const isItem = ({ path }: LocalFile) => itemPaths.has(path) || kindAt(path) !== undefined
  return {
    ...snapshot,
    items: [...items, ...files.filter(isItem).map((file) => ({ ...itemOfFile(file), loose: true }))],
    files: files.filter((file) => !isItem(file)),
  }
}

/** An item of which only the file is known. Its name is what stands before the first number. */
export function itemOfFile({ path, side, hashes }: LocalFile): Item {
  const { name: stem, base } = posix.parse(path)
  const name = stem.replace(/[\s_+-]+(mc|v)?\d.*$/i, '') || stem
  return { path, side, hashes, kind: kindAt(path) ?? 'file', slug: name, name, version: base, identities: [] }
}

function kindAt(path: string): string | undefined {
  const { dir, ext } = posix.parse(path)
  return BUILT_IN_KINDS.find(({ folder, extension }) => folder === dir && extension === ext)?.name
}

function itemOfEntry(entry: LockEntry): Item {
  const { kind, slug, name, version, path, side, hashes, page, published, gameVersions, source } = entry
  const ids = entry.ids[source]
  return {
    ...{ kind, slug, name, version, path, side, hashes, page, published, gameVersions },
    identities: identitiesOf(entry),
    origin: ids && { source, ...ids },
    dependency: !entry.asked,
  }
}
