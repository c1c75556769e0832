import type { Side } from '../support/sides.ts'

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

export interface NamedVersion {
  name: string
  version: string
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
