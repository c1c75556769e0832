import type { EntryOptions } from '../definition/entry-schema.ts'
import type { Hashes } from '../support/hashes.ts'
import type { Env, GameSide, Side } from '../support/sides.ts'

/** What a definition says besides its entries and files. */
export interface Facts {
  title?: string
  version?: string
  author?: string
  description?: string
  minecraft?: string
  loader?: { name: string; version?: string }
  /** Other game versions whose files are accepted. */
  gameVersions?: string[]
  datapackFolder?: string
  memoryMiB?: number
}

export type ImportFormat = 'mrpack' | 'curseforge' | 'packwiz' | 'empack' | 'mpm' | 'instance' | 'server'

/** Another tool's pack, in one form for all of them. */
export interface ForeignPack {
  format: ImportFormat
  facts: Facts
  items: Item[]
  files: LooseFile[]
  /** The absolute path of a PNG file. */
  icon?: string
  /** What is not imported on purpose, such as worlds. Folders end in `/`. */
  leftOut?: string[]
}

/** Something that becomes an entry. Each format tells only a part of this. */
export interface Item {
  /** In the game folder. */
  path?: string
  kind?: string
  slug?: string
  name?: string
  site?: SiteRef
  url?: string
  /** The absolute path of its bytes, when the pack holds them. */
  file?: string
  hashes: Hashes
  size?: number
  /** Absent when the format has no sides, which the site then decides. */
  env?: Env
  /** A side on which it is in use, whatever its site says. */
  usedOn?: GameSide
  /** Options that the format states itself. */
  options?: EntryOptions
}

/** Names a project by id or else by slug. */
export interface SiteRef {
  source: string
  project?: string
  slug?: string
  /** An id or a version. Absent when the pack leaves the choice open. */
  release?: string
}

/** A file that goes into an overrides folder. */
export interface LooseFile {
  /** In the game folder. */
  path: string
  side: Side
  /** Absolute. */
  file: string
  /** Stands in for the file's own bytes. */
  data?: string | Buffer
  preserve?: boolean
  template?: boolean
}
