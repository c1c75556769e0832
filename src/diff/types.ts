import type { SourceIds } from '../sources/types.ts'
import type { Hashes } from '../support/hashes.ts'
import type { Side } from '../support/sides.ts'

/** One pack at one time, in the form that git refs, locks, bundles and mrpacks all reduce to. */
export interface Snapshot {
  /** How the user named it. */
  label: string
  minecraft: string
  loader?: NamedVersion
  items: Item[]
  /** Undefined for a lock, which does not know them. */
  files?: LocalFile[]
}

export interface NamedVersion {
  name: string
  version: string
}

/** A mod, resource pack or the like. What is optional here, some formats do not record. */
export interface Item extends LocalFile {
  kind: string
  slug: string
  name: string
  version: string
  /** `source:project`, for every site that is known to have it. */
  identities: string[]
  origin?: SourceIds & { source: string }
  page?: string
  published?: string
  gameVersions?: string[]
  /** The definition does not list it. */
  dependency?: boolean
  /** It was found among the local files. */
  loose?: boolean
}

export interface LocalFile {
  path: string
  side: Side
  hashes: Hashes
}

/** An item on either side of a comparison, or on both. */
export interface Pair {
  old?: Item
  now?: Item
}

/** How a pack changed. Entries are sorted by name, and files by path. */
export interface Changes {
  /** The two sides, as they were named. */
  old: string
  new: string
  /** Null when it is the same, like `loader`. */
  minecraft: { from: string; to: string } | null
  loader: { from: NamedVersion | null; to: NamedVersion | null } | null
  added: EntryChange[]
  removed: EntryChange[]
  updated: EntryChange[]
  downgraded: EntryChange[]
  /** The same release on another side. */
  moved: EntryChange[]
  /** Null when one side is a lock. */
  files: FileChange[] | null
}

export interface EntryChange {
  kind: string
  slug: string
  name: string
  page: string | null
  /** Only other entries ask for it. */
  dependency: boolean
  from: EntryState | null
  to: EntryState | null
  /** With `changelogs`, for an update: the author's notes on the releases since `from`, newest first. */
  changelog?: ReleaseNote[]
}

export interface EntryState {
  version: string
  path: string
  side: Side
  /** The page of this release. */
  page: string | null
}

export interface ReleaseNote {
  version: string
  text: string
}

export interface FileChange {
  change: 'added' | 'removed' | 'changed'
  path: string
  side: Side
}
