import { statSync } from 'node:fs'
import { parseLock } from '../lock/file.ts'
import type { Lock, Resolution } from '../lock/types.ts'
import type { Download } from '../store/download.ts'
import type { StoreFolder } from '../store/folder.ts'
import {
  type FoundReference,
  keepObjects,
  namesByHash,
  readReferences,
  type UsedFile,
} from '../store/references.ts'
import { readTextFile } from '../support/text.ts'
import type { Project } from './project.ts'

/** Tells the store's collections that the project's lock uses its files. Call it before fetching them. */
export function keepLocked({ context, lockPath }: Project, lock: Lock): Promise<void> {
  return keepObjects(context.store.folder, { kind: 'lock', path: lockPath }, filesOf(lock))
}

/** The store's references, with each lock as it is now: an edit or a checkout may have changed it. */
export function currentReferences(folder: StoreFolder): FoundReference[] {
  return readReferences(folder).flatMap((reference) => {
    const lock = readKnownLock(reference)
    if (!lock) return reference
    const lastUsed = Math.max(reference.lastUsed, statSync(reference.path).mtimeMs)
    return [
      { ...reference, files: namesByHash(filesOf(lock)) },
      { ...reference, alive: false, lastUsed },
    ]
  })
}

/** Undefined for a lock that cannot be read, which is another project's trouble. */
export function readKnownLock({ kind, path }: FoundReference): Lock | undefined {
  try {
    return kind === 'lock' ? parseLock(readTextFile(path)?.text ?? '', path).lock : undefined
  } catch {
    return undefined
  }
}

export function resolutionsOf(lock: Lock): Resolution[] {
  return [lock, ...Object.values(lock.variants ?? {})]
}

/** The files of a lock that are no entries: tools, the loader and the game's server. */
export function programsOf({ tools = [], loader, minecraft }: Resolution): Download[] {
  return [...tools, loader?.file, minecraft.server].filter((file) => file !== undefined)
}

function filesOf(lock: Lock): UsedFile[] {
  return resolutionsOf(lock).flatMap((resolution) => [
    ...resolution.entries.map(({ filename, hashes }) => ({ name: filename, hashes })),
    ...programsOf(resolution).map(({ url, hashes = {} }) => ({ name: url.replace(/.*\//, ''), hashes })),
  ])
}
