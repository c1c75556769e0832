import type { Content } from '../store/content.ts'
import type { Store } from '../store/store.ts'

export const ARCHIVE_FORMATS = ['zip', 'tar.gz', '7z', 'dir'] as const

export type ArchiveFormat = (typeof ARCHIVE_FORMATS)[number]

export interface ArchiveEntry {
  /** A path that ends in `/` is a folder, and has empty content. */
  path: string
  content: Content
  executable?: boolean
}

export interface WriteContext {
  store: Store
  signal: AbortSignal
}

/** A folder has no hash. */
export interface Written {
  size: number
  sha256?: string
}

export type Writer = (entries: ArchiveEntry[], path: string, context: WriteContext) => Promise<Written>

export function isFolder(entry: ArchiveEntry): boolean {
  return entry.path.endsWith('/')
}

export function modeOf(entry: ArchiveEntry): number {
  return entry.executable || isFolder(entry) ? 0o755 : 0o644
}
