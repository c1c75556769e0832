import type { Definition } from '../definition/types.ts'
import type { LockEntry } from '../lock/types.ts'
import type { Content } from '../store/content.ts'
import { sortBy } from '../support/collections.ts'
import type { Hashes } from '../support/hashes.ts'
import { type GameSide, isOn, type Placement } from '../support/sides.ts'

/** A file of the game folder: an entry of the lock, or a local file. */
export interface PackFile extends Placement {
  path: string
  /** Those that are known without a download. */
  hashes: Hashes
  size?: number
  /** A public address that needs no key. */
  url?: string
  /** An update never overwrites it. */
  preserve?: boolean
  executable?: boolean
  /** Set for an entry of the lock, whose bytes are fetched only when needed. */
  entry?: LockEntry
  /** Set for a local file. */
  content?: Content
}

export interface PackMetadata {
  name: string
  title: string
  version: string
  authors: string[]
  description?: string
  license?: string
  homepage?: string
  updateurl?: string
}

/** Everything that goes into one release, before it is laid out for a target. */
export interface Pack extends PackMetadata {
  variant?: string
  minecraft: string
  loader?: { name: string; version: string }
  launch: { memoryMiB?: number; flags: string[] }
  icon?: PackFile
  /** Sorted by path. A path occurs at most once in each layer: see `filesFor`. */
  files: PackFile[]
  /** For the sections that configure a target. */
  definition: Definition
}

export type EntryFile = PackFile & { entry: LockEntry }

export function isEntry(file: PackFile): file is EntryFile {
  return file.entry !== undefined
}

/** What one side's game folder holds. A side's own file wins over the common one, and a local file over an entry. */
export function filesFor({ files }: Pick<Pack, 'files'>, side: GameSide): PackFile[] {
  const strength = (file: PackFile) => (file.entry ? 0 : 2) + (file.side === side ? 1 : 0)
  const winners = new Map<string, PackFile>()
  for (const file of files) {
    const other = winners.get(file.path)
    if (isOn(side, file) && (!other || strength(file) >= strength(other))) winners.set(file.path, file)
  }
  return sortBy(winners.values(), (file) => file.path)
}
