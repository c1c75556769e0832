import type { NamedVersion } from '../changes/types.ts'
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
