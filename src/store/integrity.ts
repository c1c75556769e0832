import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { mapPooled } from '../support/collections.ts'
import { codeOf, failure } from '../support/errors.ts'
import { hashOf, readChunks } from '../support/hashes.ts'

/** The paths that were checked, by outcome. */
export interface IntegrityReport {
  valid: string[]
  corrupted: string[]
  missing: string[]
}

/** The SHA-512 of `content` in hex, which is its name in a store. */
export function computeHash(content: Uint8Array): string {
  return hashOf('sha512', content)
}

/** Where an object is below a store's `objects` folder: `ab/abc123…`, or `ab/abc123…-exec`. */
export function generateStoragePath(hash: string, isExecutable = false): string {
  return `${hash.slice(0, 2)}/${hash}${isExecutable ? '-exec' : ''}`
}

/** Whether a file has this SHA-512. Rejects when it cannot be read, with the code `ENOENT` if it is absent. */
export async function verifyFileIntegrity(
  filePath: string,
  expectedHash: string,
  signal?: AbortSignal,
): Promise<boolean> {
  const hash = createHash('sha512')
  try {
    for await (const chunk of readChunks(filePath, signal)) hash.update(chunk)
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTDIR') throw error
    throw failure('ENOENT', `File not found: ${filePath}`, 'Check the path.')
  }
  return hash.digest('hex') === expectedHash.toLowerCase()
}

/** Checks the files that `expectedFiles` maps from relative path to SHA-512. An unreadable one is corrupted. */
export async function checkStoreIntegrity(
  storeDir: string,
  expectedFiles: Record<string, string>,
  signal?: AbortSignal,
): Promise<IntegrityReport> {
  const outcomes = await mapPooled(Object.entries(expectedFiles), 4, async ([path, hash]) => {
    try {
      return [
        path,
        (await verifyFileIntegrity(join(storeDir, path), hash, signal)) ? 'valid' : 'corrupted',
      ] as const
    } catch (error) {
      signal?.throwIfAborted()
      return [path, codeOf(error) === 'ENOENT' ? 'missing' : 'corrupted'] as const
    }
  })
  const report: IntegrityReport = { valid: [], corrupted: [], missing: [] }
  for (const [path, outcome] of outcomes) report[outcome].push(path)
  return report
}
