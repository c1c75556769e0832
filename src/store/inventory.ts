import { existsSync, lstatSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { ifExists } from '../support/files.ts'
import { isHash } from '../support/hashes.ts'
import type { STORE_FOLDERS, StoreFolder } from './folder.ts'

export interface StoreFile {
  path: string
  name: string
  size: number
  written: number
  /** Most file systems record a read at least once a day. The others only cost a file its place early. */
  lastUsed: number
}

/** Without the marker, the folder is not a store, and `objects` or `tmp` in it are somebody else's. */
export function isStore({ root }: Pick<StoreFolder, 'root'>): boolean {
  return existsSync(join(root, 'store.json'))
}

/** Every file in one of the store's folders. Other processes may add and remove some meanwhile. */
export function listFiles(folder: StoreFolder, part: (typeof STORE_FOLDERS)[number]): StoreFile[] {
  return isStore(folder) ? filesBelow(join(folder.root, part)) : []
}

/** The objects. Each was last used when it arrived, or when a lock or an install let it go. */
export function listObjects(folder: StoreFolder): StoreFile[] {
  return listFiles(folder, 'objects')
    .filter(({ name, path }) => isHash('sha512', name) && path === folder.objectPath(name))
    .map((object) => {
      const record = ifExists(() => lstatSync(folder.indexPath('sha512', object.name)))
      return { ...object, lastUsed: Math.max(object.written, record?.mtimeMs ?? 0) }
    })
}

export function totalSize(files: { size: number }[]): number {
  return files.reduce((total, { size }) => total + size, 0)
}

function filesBelow(folder: string): StoreFile[] {
  return (ifExists(() => readdirSync(folder)) ?? []).sort().flatMap((name) => {
    const path = join(folder, name)
    const stats = ifExists(() => lstatSync(path))
    if (!stats) return []
    if (stats.isDirectory()) return filesBelow(path)
    const { size, mtimeMs, atimeMs } = stats
    return { path, name, size, written: mtimeMs, lastUsed: Math.max(mtimeMs, atimeMs) }
  })
}
