import { usageError } from '../support/errors.ts'
import { requireSafePath } from '../support/paths.ts'
import { writeFolder } from './folder.ts'
import { writeSevenZip } from './seven-zip.ts'
import { writeTarGz } from './tar-gz.ts'
import {
  type ArchiveEntry,
  type ArchiveFormat,
  isFolder,
  type WriteContext,
  type Writer,
  type Written,
} from './types.ts'
import { writeZip } from './zip.ts'

const WRITERS: Record<ArchiveFormat, Writer> = {
  zip: writeZip,
  'tar.gz': writeTarGz,
  '7z': writeSevenZip,
  dir: writeFolder,
}

export interface Archive {
  format: ArchiveFormat
  entries: ArchiveEntry[]
  /** Must not exist yet. */
  path: string
}

/** Writes the entries in their order, with fixed times and modes. */
export function writeArchive({ format, entries, path }: Archive, context: WriteContext): Promise<Written> {
  checkPaths(entries)
  return WRITERS[format](entries, path, context)
}

/** No reader notices a repeated name, or a file that is also a folder, until it is too late. */
function checkPaths(entries: ArchiveEntry[]): void {
  const files = new Set<string>()
  const folders = new Set<string>()
  const clash = (path: string) =>
    usageError('PATH_CLASH', `Two things would be written to ${path}.`, 'Rename or exclude one of them.')
  for (const entry of entries) {
    const { path } = entry
    requireSafePath(isFolder(entry) ? path.slice(0, -1) : path, 'An artifact')
    if (files.has(path)) throw clash(path)
    files.add(path)
    for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1))
      folders.add(path.slice(0, end))
  }
  for (const folder of folders) if (files.has(folder)) throw clash(folder)
}
