import { closeSync, createReadStream, mkdirSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { readZip, type ZipMember } from '../archive/read-zip.ts'
import { runSevenZip } from '../archive/seven-zip.ts'
import type { Context } from '../context/context.ts'
import { readFully } from '../store/content.ts'
import type { Store } from '../store/store.ts'
import { mapPooled, once } from '../support/collections.ts'
import { codeOf, messageOf, PackwrightError, usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { MANIFEST_NAME } from './manifest.ts'

export type Chunks = AsyncIterable<Uint8Array>

/** What a bundle comes in. It gives `take` those of the files that it holds, in any order. */
export type Carrier = (
  paths: string[],
  take: (path: string, chunks: Chunks) => Promise<void>,
) => Promise<void>

const SIGNATURES = { zip: '504b', 'tar.gz': '1f8b', '7z': '377abcaf271c' }

/** What a file is, by its first bytes: downloads get renamed. */
function archiveFormatOf(path: string): string | undefined {
  if (!ifExists(() => statSync(path))?.isFile()) return undefined
  const [fd, start] = [openSync(path, 'r'), Buffer.alloc(8)]
  try {
    readFully(fd, start, 0)
  } finally {
    closeSync(fd)
  }
  return Object.entries(SIGNATURES).find(([, signature]) => start.toString('hex').startsWith(signature))?.[0]
}

/** For an archive, a folder, or the manifest in one. Anything else holds no files. */
export function localCarrier(path: string, name: string, context: Context): Carrier {
  switch (archiveFormatOf(path)) {
    case 'zip':
      return zipCarrier(path, name, context)
    case 'tar.gz':
      return tarCarrier(path, name, context)
    case '7z':
      return sevenZipCarrier(path, name, context)
    default: {
      const folder = basename(path) === MANIFEST_NAME ? dirname(path) : path
      return folderCarrier((member) => join(folder, member))
    }
  }
}

function folderCarrier(locate: (member: string) => string): Carrier {
  return async (paths, take) => {
    const present = paths.filter((path) => ifExists(() => statSync(locate(path)))?.isFile())
    await mapPooled(present, 4, (path) => take(path, createReadStream(locate(path))))
  }
}

/** Listing a large zip costs more than a small update, so it stays open until the operation ends. */
function zipCarrier(file: string, name: string, { signal }: Context): Carrier {
  const open = once(
    () =>
      new Promise<Map<string, ZipMember>>((resolve, reject) => {
        readZip(file, { name }, async (members) => {
          resolve(members)
          if (!signal.aborted) await new Promise((ended) => signal.addEventListener('abort', ended))
        }).catch(reject)
      }),
  )
  return async (paths, take) => {
    const members = await open()
    const present = paths.flatMap((path) => members.get(path) ?? [])
    await mapPooled(present, 4, (member) => take(member.path, member.chunks()))
  }
}

function tarCarrier(file: string, name: string, { store }: Context): Carrier {
  return (paths, take) =>
    inScratchFolder(store, async (cwd) => {
      const { Unpack } = await import('tar')
      const [wanted, count] = [new Set(paths), createTally(name)]
      const filter = (written: string, entry: { size: number; type?: string }) => {
        const path = written.replace(/^\.\//, '')
        try {
          count(path, entry.size)
        } catch (error) {
          wanted.clear()
          input.destroy(error as Error)
        }
        return entry.type === 'File' && wanted.delete(path)
      }
      const input = createReadStream(file)
      await new Promise((resolve, reject) => {
        const unpack = new Unpack({ cwd, filter, strict: true, preserveOwner: false })
        input.on('error', reject).pipe(unpack.on('error', reject).on('close', resolve))
      }).catch((error) => {
        input.destroy()
        throw 'syscall' in error || error instanceof PackwrightError ? error : unreadable(name, error)
      })
      await folderCarrier((member) => join(cwd, member))(paths, take)
    })
}

/** Members are unpacked without their folders, so no name in the archive decides where one goes. */
function sevenZipCarrier(file: string, name: string, context: Context): Carrier {
  return (paths, take) =>
    inScratchFolder(context.store, async (cwd) => {
      writeFileSync(join(cwd, 'list'), paths.join('\n'))
      const run = (args: string[]) =>
        runSevenZip([...args, '-t7z', '-spd', '-p-', file, '@list'], cwd, context).catch((error) => {
          throw codeOf(error) === 'SEVEN_ZIP_FAILED' ? unreadable(name, error) : error
        })
      const count = createTally(name)
      for (const [, path = '', size] of (await run(['l', '-slt'])).matchAll(/^Path = (.*)\s+Size = (\d+)/gm))
        count(path, Number(size))
      await run(['e', '-ofiles'])
      await folderCarrier((member) => join(cwd, 'files', basename(member)))(paths, take)
    })
}

/** Holds an archive that is unpacked to disk to the limits of a zip. It is told each member beforehand. */
function createTally(name: string): (path: string, size: number) => void {
  let [members, bytes] = [0, 0]
  return (path, size) => {
    members++
    bytes += size
    refuseAbove(LIMITS.archiveEntries, members, `entries in ${name}`)
    refuseAbove(LIMITS.unpackedBytes, bytes, `unpacked bytes in ${name}`)
    if (path === MANIFEST_NAME) refuseAbove(LIMITS.textBytes, size, `bytes in the manifest of ${name}`)
  }
}

async function inScratchFolder(store: Store, use: (folder: string) => Promise<void>): Promise<void> {
  const folder = store.folder.temporaryPath()
  try {
    mkdirSync(folder)
    await use(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

function unreadable(name: string, cause: unknown): Error {
  const hint = 'Check that this is the right file, or download it again.'
  return usageError('BAD_ARCHIVE', `${name} cannot be read: ${messageOf(cause)}`, hint)
}
