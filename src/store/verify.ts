import { rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { unique } from '../support/collections.ts'
import { readNote } from '../support/files.ts'
import { ALGORITHMS, type Digest, isHash } from '../support/hashes.ts'
import type { StoreFolder } from './folder.ts'
import { checkStoreIntegrity, generateStoragePath, type IntegrityReport } from './integrity.ts'
import { listFiles, listObjects } from './inventory.ts'

/** Hashes every object. One is missing when the index has its record and its file is gone. Changes nothing. */
export async function inspectObjects(folder: StoreFolder, signal?: AbortSignal): Promise<IntegrityReport> {
  const names = unique([...listObjects(folder), ...listFiles(folder, 'index')].map(({ name }) => name))
  const expected = names
    .filter((name) => isHash('sha512', name))
    .sort()
    .map((name) => [generateStoragePath(name), name])
  const report = await checkStoreIntegrity(join(folder.root, 'objects'), Object.fromEntries(expected), signal)
  const namesOf = (paths: string[]) => paths.map((path) => basename(path))
  return {
    valid: namesOf(report.valid),
    corrupted: namesOf(report.corrupted),
    missing: namesOf(report.missing),
  }
}

/** The hashes that the index remembers for an object. */
export function recordedDigest(folder: StoreFolder, sha512: string): Partial<Digest> {
  const { digest } = readNote<{ digest?: Digest }>(folder.indexPath('sha512', sha512)) ?? {}
  const known = ALGORITHMS.filter((algorithm) => isHash(algorithm, String(digest?.[algorithm])))
  return { ...Object.fromEntries(known.map((algorithm) => [algorithm, digest?.[algorithm]])), sha512 }
}

/** Removes an object with its records and its deflated form. */
export function purgeObject(folder: StoreFolder, sha512: string): void {
  const digest = recordedDigest(folder, sha512)
  const records = ALGORITHMS.flatMap((algorithm) =>
    digest[algorithm] ? folder.indexPath(algorithm, digest[algorithm]) : [],
  )
  for (const path of [...records, folder.objectPath(sha512), folder.deflatedPath(sha512)])
    rmSync(path, { force: true, recursive: true })
}
