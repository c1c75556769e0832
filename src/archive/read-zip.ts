import { isUtf8 } from 'node:buffer'
import type { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { crc32 } from 'node:zlib'
import yauzl from 'yauzl'
import { messageOf, PackwrightError, usageError } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { requireSafePath } from '../support/paths.ts'
import { openZipFile } from './zip-file.ts'

export interface ZipMember {
  path: string
  size: number
  executable: boolean
  /** The unpacked bytes. Their size and CRC are checked at the end. */
  chunks(): AsyncIterable<Buffer>
  /** The whole file, for one that fits in memory. */
  read(): Promise<Buffer>
}

export interface ZipReadOptions {
  /** How messages refer to the archive. */
  name: string
  /** Picks members by path. Others are not checked, which suits a jar that is read but never unpacked. */
  only?: (path: string) => boolean
}

const [TYPE_MASK, SYMLINK] = [0o170000, 0o120000]

/**
 * Opens a zip from a path or from memory, and gives `use` its files by path. Links, repeated names and
 * paths that would leave the folder are refused before `use` sees anything.
 */
export async function readZip<T>(
  source: string | Buffer,
  options: ZipReadOptions,
  use: (members: Map<string, ZipMember>) => Promise<T>,
): Promise<T> {
  const settings = { lazyEntries: true, autoClose: false, decodeStrings: false }
  const zip = await new Promise<yauzl.ZipFile>((resolve, reject) => {
    const done = (error: Error | null, opened: yauzl.ZipFile) =>
      error ? reject(unreadable(options.name, error)) : resolve(opened)
    if (typeof source === 'string') openZipFile(source, settings, done)
    else yauzl.fromBuffer(source, settings, done)
  })
  try {
    refuseAbove(LIMITS.archiveEntries, zip.entryCount, `entries in ${options.name}`)
    return await use(await listMembers(zip, options))
  } finally {
    zip.close()
  }
}

async function listMembers(
  zip: yauzl.ZipFile,
  { name, only }: ZipReadOptions,
): Promise<Map<string, ZipMember>> {
  const members = new Map<string, ZipMember>()
  let unpacked = 0
  const add = (entry: yauzl.Entry) => {
    const path = pathOf(entry)
    if (path.endsWith('/') || (only && !only(path))) return
    requireSafePath(path, name)
    if (((entry.externalFileAttributes >>> 16) & TYPE_MASK) === SYMLINK)
      throw unreadable(name, `${path} is a link`)
    if (members.has(path) && !only) throw unreadable(name, `it holds ${path} twice`)
    unpacked += entry.uncompressedSize
    refuseAbove(LIMITS.unpackedBytes, unpacked, `unpacked bytes in ${name}`)
    members.set(path, memberOf(zip, entry, path, name))
  }
  await new Promise((resolve, reject) => {
    zip.on('end', resolve).on('error', (error) => reject(unreadable(name, error)))
    zip.on('entry', (entry) => {
      try {
        add(entry)
        zip.readEntry()
      } catch (error) {
        reject(error)
      }
    })
    zip.readEntry()
  })
  return members
}

/** Many tools write UTF-8 names without saying so, and some on Windows write backslashes. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const name = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
  return name.replaceAll('\\', '/').replace(/^\.\/(?=.)/, '')
}

function memberOf(zip: yauzl.ZipFile, entry: yauzl.Entry, path: string, name: string): ZipMember {
  async function* chunks(): AsyncGenerator<Buffer> {
    let crc = 0
    try {
      for await (const chunk of await promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip))(entry)) {
        crc = crc32(chunk, crc)
        yield chunk
      }
    } catch (error) {
      throw unreadable(name, error)
    }
    if (crc !== entry.crc32) throw unreadable(name, `${path} is damaged`)
  }
  return {
    path,
    size: entry.uncompressedSize,
    executable: ((entry.externalFileAttributes >>> 16) & 0o100) !== 0,
    chunks,
    async read() {
      refuseAbove(LIMITS.textBytes, entry.uncompressedSize, `bytes in ${path} of ${name}`)
      const parts: Buffer[] = []
      for await (const chunk of chunks()) parts.push(chunk)
      return Buffer.concat(parts)
    },
  }
}

function unreadable(name: string, cause: unknown): PackwrightError {
  if (cause instanceof PackwrightError) return cause
  const message = `${name} cannot be read as a zip: ${messageOf(cause)}`
  return usageError('BAD_ARCHIVE', message, 'Check that this is the right file, or download it again.')
}
