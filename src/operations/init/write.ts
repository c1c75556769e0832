import {
  createReadStream,
  createWriteStream,
  existsSync,
  lstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Context } from '../../context/context.ts'
import { indexBy, mapPooled } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath } from '../../support/files.ts'
import { digestFile, hashOf } from '../../support/hashes.ts'
import { isInside, requireSafePath } from '../../support/paths.ts'
import { listSome } from '../../support/words.ts'

/** A file of a new project: `data`, or else a copy of the absolute `file`. */
export interface NewFile {
  path: string
  data?: string | Buffer
  file?: string
  /** A file that exists already stays, unless it is forced. */
  yields?: boolean
}

/** The files that have to be written. Without `force`, one that would change an existing file is an error. */
export async function withoutExisting(
  planned: NewFile[],
  folder: string,
  force: boolean,
  { reporter }: Context,
): Promise<NewFile[]> {
  const files = [...indexBy(planned, ({ path }) => requireSafePath(path, 'The pack')).values()]
  const states = await mapPooled(files, 4, (file) => stateOf(file, folder))
  const different = force ? [] : files.filter((_, index) => states[index] === 'different')
  const clashes = different.filter(({ yields }) => !yields).map(({ path }) => path)
  if (clashes.length > 0) {
    const message = `${listSome(clashes, 5)} ${clashes.length === 1 ? 'exists' : 'exist'} already.`
    throw usageError('FILE_EXISTS', message, 'Name another folder, or add --force to overwrite.')
  }
  for (const { path } of different) {
    const advice = path === '.gitignore' ? ' It should list dist/, .env and packmaker.conf.' : ''
    reporter.info(`Kept your ${path}.${advice}`)
  }
  return files.filter((file, index) => states[index] !== 'same' && !different.includes(file))
}

async function stateOf(
  { path, data, file = '' }: NewFile,
  folder: string,
): Promise<'absent' | 'same' | 'different'> {
  const target = join(folder, path)
  refuseDetour(path, folder)
  const stats = ifExists(() => lstatSync(target))
  if (!stats) return 'absent'
  if (stats.isDirectory()) throw inTheWay(path, 'a folder')
  if (!stats.isFile()) return 'different'
  const wanted = data === undefined ? (await digestFile(file)).sha512 : hashOf('sha512', data)
  return wanted === (await digestFile(target)).sha512 ? 'same' : 'different'
}

/** Finds out now what would stop the writing halfway, or lead it out of the project. */
function refuseDetour(path: string, folder: string): void {
  if (!existsSync(folder)) return
  let parent = dirname(path)
  while (!existsSync(join(folder, parent))) parent = dirname(parent)
  const real = realpathSync(join(folder, parent))
  if (!lstatSync(real).isDirectory()) throw inTheWay(parent === '.' ? folder : parent, 'a file')
  if (!isInside(realpathSync(folder), real)) throw inTheWay(parent, 'a link that leaves the project')
}

function inTheWay(path: string, what: string): Error {
  return usageError(
    'FILE_EXISTS',
    `${path} is in the way: it is ${what}.`,
    'Move it, or name another folder.',
  )
}

/** Writes every file under a temporary name before the first takes its place, in their order. */
export async function writeProject(files: NewFile[], folder: string, { signal }: Context): Promise<void> {
  const created = mkdirSync(folder, { recursive: true })
  removeAbandoned(folder)
  const stage = temporaryPath(folder)
  try {
    await mapPooled(files, 4, (file) => writeFile(file, stage, signal))
    for (const { path } of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      renameSync(join(stage, path), join(folder, path))
    }
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true })
    throw error
  } finally {
    rmSync(stage, { recursive: true, force: true })
  }
}

/** A copy gets the usual permissions, whatever its original had. */
export async function writeFile(
  { path, data, file = '' }: NewFile,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const target = join(folder, path)
  signal.throwIfAborted()
  mkdirSync(dirname(target), { recursive: true })
  if (data === undefined) await pipeline(createReadStream(file), createWriteStream(target), { signal })
  else writeFileSync(target, data)
}
