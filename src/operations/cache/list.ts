import { type Context, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { currentReferences } from '../../project/references.ts'
import { lastCollectionPath } from '../../store/collect.ts'
import { openStoreFolder, type StoreFolder } from '../../store/folder.ts'
import { listFiles, listObjects, totalSize } from '../../store/inventory.ts'
import { type Holder, readReferences, referencedObject } from '../../store/references.ts'
import { recordedDigest } from '../../store/verify.ts'
import { remember, sortBy, unique } from '../../support/collections.ts'
import { readNote } from '../../support/files.ts'

export interface CachedObject {
  sha512: string
  sha256?: string
  sha1?: string
  size: number
  /** The file names under which it is known. */
  names: string[]
  /** The locks and installs that keep it from being collected. */
  usedBy: string[]
}

export interface CacheListResult {
  path: string
  objects: CachedObject[]
}

export interface CacheStatsResult {
  path: string
  /** Bytes in all. */
  size: number
  objects: Amount
  referenced: Amount
  deflated: Amount
  holders: Holder[]
  /** An ISO time. */
  lastCollected: string | null
}

interface Amount {
  count: number
  size: number
}

/** The store's objects, by name. */
export function cacheList(options: Options = {}): Promise<CacheListResult> {
  return withContext(options, async (context) => ({
    path: context.store.root,
    objects: describeObjects(realFolder(context)),
  }))
}

/** How much the store holds, and for whom. */
export function cacheStats(options: Options = {}): Promise<CacheStatsResult> {
  return withContext(options, async (context) => {
    const folder = realFolder(context)
    const amount = (files: { size: number }[]) => ({ count: files.length, size: totalSize(files) })
    const [objects, forms, notes] = [
      describeObjects(folder),
      listFiles(folder, 'deflated'),
      listFiles(folder, 'notes'),
    ]
    const collected = notes.find(({ path }) => path === lastCollectionPath(folder.root))
    const holders = readReferences(folder).flatMap(({ kind, path, alive }) => (alive ? { kind, path } : []))
    return {
      path: folder.root,
      size:
        totalSize([...objects, ...forms, ...notes, ...listFiles(folder, 'index')]) - (collected?.size ?? 0),
      objects: amount(objects),
      referenced: amount(objects.filter(({ usedBy }) => usedBy.length > 0)),
      deflated: amount(forms),
      holders: sortBy(holders, ({ path }) => path),
      lastCollected: collected ? new Date(collected.written).toISOString() : null,
    }
  })
}

/** The store itself, also in a dry run, when `store.folder` is a scratch folder. */
export function realFolder({ store }: Context): StoreFolder {
  return openStoreFolder(store.root)
}

export function describeObjects(folder: StoreFolder): CachedObject[] {
  const uses = new Map<string | undefined, { name: string; holder?: string }[]>()
  for (const { path, alive, files } of currentReferences(folder)) {
    for (const [hash, name] of Object.entries(files))
      remember(uses, referencedObject(folder, hash), () => []).push({
        name,
        holder: alive ? path : undefined,
      })
  }
  const objects = listObjects(folder).map(({ name: sha512, size }) => {
    const found = uses.get(sha512) ?? []
    const added = readNote<string>(folder.notePath('names', sha512)) ?? []
    return {
      ...recordedDigest(folder, sha512),
      sha512,
      size,
      names: unique(
        [...found.map(({ name }) => name), added].flat().map((name) => String(name).replace(/.*\//, '')),
      ).sort(),
      usedBy: unique(found.flatMap(({ holder }) => holder ?? [])).sort(),
    }
  })
  return sortBy(objects, ({ names, sha512 }) => `${names[0]?.toLowerCase() ?? '~'} ${sha512}`)
}
