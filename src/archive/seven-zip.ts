import { execFile } from 'node:child_process'
import { accessSync, chmodSync, constants, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { failure, messageOf } from '../support/errors.ts'
import { digestFile } from '../support/hashes.ts'
import { writeFolder } from './folder.ts'
import type { WriteContext, Writer } from './types.ts'

// No times, and a fixed thread count, as LZMA2's output depends on it. `-spd` makes names literal.
const SWITCHES = ['-t7z', '-mx=3', '-mmt=2', '-mtm=off', '-mtc=off', '-mta=off', '-spd', '-scsUTF-8']

export const writeSevenZip: Writer = async (entries, path, context) => {
  const work = context.store.folder.temporaryPath()
  try {
    const tree = join(work, 'tree')
    await writeFolder(entries, tree, context)
    // 7-Zip trims a line of its list, and then drops one pair of quotes.
    writeFileSync(join(work, 'list'), entries.map((entry) => `"${entry.path}"\n`).join(''))
    await runSevenZip(['a', ...SWITCHES, path, `@${join(work, 'list')}`], tree, context)
    const { size, sha256 } = await digestFile(path, context.signal)
    return { size, sha256 }
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

/** Runs the 7-Zip that ships with the package, and returns what it printed. */
export async function runSevenZip(
  args: string[],
  cwd: string,
  { store, signal }: WriteContext,
): Promise<string> {
  const { path7za } = (await import('7zip-bin')).default
  const spare = store.folder.temporaryPath()
  try {
    const env = { LC_ALL: 'C.UTF-8', TZ: 'UTC' }
    const run = promisify(execFile)(runnable(path7za, spare), ['-y', '-bd', ...args], {
      cwd,
      env,
      signal,
      maxBuffer: 2 ** 28,
    })
    return (await run).stdout
  } catch (error) {
    signal.throwIfAborted()
    throw failure(
      'SEVEN_ZIP_FAILED',
      `7-Zip failed: ${messageOf(error).trim()}`,
      'Check the free disk space, or use zip.',
    )
  } finally {
    rmSync(spare, { recursive: true, force: true })
  }
}

/** The binary ships without its run bit, in a folder that may be read-only. */
function runnable(binary: string, spare: string): string {
  try {
    accessSync(binary, constants.X_OK)
    return binary
  } catch {
    const copy = join(spare, '7za')
    mkdirSync(spare)
    copyFileSync(binary, copy)
    chmodSync(copy, 0o755)
    return copy
  }
}
