import type { EntryFacts } from '../bundle/describe.ts'
import type { GameRuntime, LoaderRuntime } from '../loaders/types.ts'
import type { Pack } from '../pack/types.ts'
import type { StoredObject } from '../store/objects.ts'
import type { Problem } from '../support/errors.ts'
import type { Hashes } from '../support/hashes.ts'
import type { GameSide } from '../support/sides.ts'

/** The versions, and whatever else is known without asking a service. */
export interface PinnedRuntime {
  game: Partial<GameRuntime> & { version: string }
  loader?: Partial<LoaderRuntime> & { name: string; version: string }
}

export interface Edition extends Pick<Pack, 'name' | 'title' | 'version' | 'variant' | 'launch'> {
  runtime: PinnedRuntime
}

/** One side of a pack, ready to be installed, whether it comes from a project, a bundle or an mrpack. */
export interface Offer extends Edition {
  /** Each path once. */
  files: OfferedFile[]
  /** Puts the verified bytes of these files in the store. */
  fetch(files: OfferedFile[]): Promise<StoredObject[]>
}

export interface OfferedFile extends Pick<EntryFacts, 'slug' | 'selected' | 'requires'> {
  path: string
  hashes: Hashes
  size?: number
  /** The player may leave it out, naming it by `slug`. */
  optional?: boolean
  preserve?: boolean
  executable?: boolean
}

export interface InstallSettings {
  /** The game folder. It is created if it is not there. */
  into: string
  /** Default: the side that the folder has. */
  side?: GameSide
  /** Optional mods to install from now on. */
  with?: string[]
  /** Optional mods to leave out from now on. */
  without?: string[]
  /** Hard-link jars to the store, read-only, instead of copying them. */
  link?: boolean
  /** A second store to link from, for a folder on another drive. */
  pool?: string
  /** Also install the server's loader. */
  runtime?: boolean
  /** Return to the previous install. */
  rollback?: boolean
}

/** Paths start at the folder. In a dry run this is what would happen. */
export interface InstallResult {
  name: string
  version: string
  variant: string | null
  side: GameSide
  /** Absolute. */
  folder: string
  /** What the folder held before. */
  previousVersion: string | null
  changed: boolean
  /** An install that had been cut short was completed first. */
  recovered: boolean
  added: string[]
  updated: string[]
  removed: string[]
  /** Files that are not the pack's and stay so, being `preserve`d or part of a world. */
  preserved: string[]
  /** Edited or unmanaged files that had to give way, and where each is now. */
  backups: Backup[]
  optional: { name: string; installed: boolean }[]
  /** What the store lacked. */
  fetched: { objects: number; size: number }
  /** The runtime that this run installed. */
  runtime: string | null
  warnings: Problem[]
}

export interface Backup {
  path: string
  copy: string
}
