import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readNote } from '../support/files.ts'
import { isHash } from '../support/hashes.ts'
import type { StoreFolder } from './folder.ts'
import { isStore, listFiles, listObjects, type StoreFile, totalSize } from './inventory.ts'
import { type FoundReference, readReferences, referencedObject } from './references.ts'
import { DAY, markerPath, startTimes } from './runs.ts'

const GRACE_PERIOD = 7 * DAY

export interface CollectOptions {
  /** Ignore the grace period. */
  force?: boolean
  /** Bytes. Above it the grace period is cut short, and then deflated forms go. Referenced objects stay. */
  maxSize?: number
  dryRun?: boolean
  /** Default: the references as they were recorded. */
  references?: typeof readReferences
}

export interface Collection {
  /** The objects that were removed, by SHA-512. */
  removed: string[]
  /** Bytes, deflated forms and notes included. */
  freed: number
  /** The bytes that remain. */
  size: number
}

/** Touched by every collection. */
export function lastCollectionPath(root: string): string {
  return join(root, 'notes', 'collected')
}

/** Removes what no lock or install uses. Runs that are under way lose nothing that they wrote or reference. */
export function collect(folder: StoreFolder, options: CollectOptions = {}): Collection {
  if (!isStore(folder) || options.dryRun) return plan(folder, options).collection
  const marker = markerPath(folder.root, 'collection')
  for (const name of ['tmp', 'notes']) mkdirSync(join(folder.root, name), { recursive: true })
  writeFileSync(marker, '')
  try {
    const { paths, collection } = plan(folder, options)
    // Folders stay, as another process may be about to move a file into one.
    for (const path of paths) rmSync(path, { force: true })
    writeFileSync(lastCollectionPath(folder.root), new Date().toISOString())
    return collection
  } finally {
    rmSync(marker, { force: true })
  }
}

function plan(
  folder: StoreFolder,
  { force, maxSize = Infinity, references = readReferences }: CollectOptions,
) {
  const now = Date.now()
  const busySince = isStore(folder) ? Math.min(...startTimes(folder.root, 'run')) : Infinity
  const expiry = Math.min(busySince, force ? Infinity : now - GRACE_PERIOD)
  const { uses, stale } = weighReferences(folder, isStore(folder) ? references(folder) : [], expiry)
  const withUse = (file: StoreFile) => ({
    ...file,
    lastUsed: Math.max(file.lastUsed, uses.get(file.name) ?? 0),
  })
  const [objects, index] = [listObjects(folder).map(withUse), listFiles(folder, 'index')]
  const forms = listFiles(folder, 'deflated')
  const notes = listFiles(folder, 'notes').filter(({ path }) => path !== lastCollectionPath(folder.root))
  // The forms of another version of zlib are judged by their own use.
  const judgedForms = forms.map((form) =>
    form.path === folder.deflatedPath(form.name) ? withUse(form) : form,
  )
  const files = [...objects, ...judgedForms, ...notes]

  const doomed = new Set(files.filter(({ lastUsed }) => lastUsed < expiry).map(({ path }) => path))
  let size = totalSize([...files, ...index].filter(({ path }) => !doomed.has(path)))
  for (const { path, size: bytes, lastUsed } of [...files.toSorted(byAge), ...forms.toSorted(byAge)]) {
    if (size <= maxSize) break
    if (doomed.has(path) || lastUsed >= busySince) continue
    doomed.add(path)
    size -= bytes
  }

  const staying = new Set(objects.filter(({ path }) => !doomed.has(path)).map(({ name }) => name))
  const records = index.filter(
    ({ name, path, written }) =>
      written < busySince && !staying.has(isHash('sha512', name) ? name : String(readNote(path))),
  )
  const abandoned = listFiles(folder, 'tmp').filter(({ written }) => written < Math.min(busySince, now - DAY))
  const gone = [...files.filter(({ path }) => doomed.has(path)), ...records, ...abandoned]
  const removed = objects.filter(({ name }) => !staying.has(name)).map(({ name }) => name)
  return {
    // Records go first, so that a killed collection leaves no object looking lost.
    paths: [...gone.map(({ path }) => path).reverse(), ...stale],
    collection: { removed, freed: totalSize(gone), size: size - totalSize(records) },
  }
}

/** When each object was last referenced, which is for ever while its holder exists, and the expired references. */
function weighReferences(folder: StoreFolder, references: FoundReference[], expiry: number) {
  const uses = new Map<string, number>()
  for (const { files, alive, lastUsed } of references) {
    for (const hash of Object.keys(files)) {
      const name = referencedObject(folder, hash)
      if (name) uses.set(name, alive ? Infinity : Math.max(lastUsed, uses.get(name) ?? 0))
    }
  }
  const stale = new Set(references.map(({ file }) => file))
  for (const { file, alive, lastUsed } of references) if (alive || lastUsed >= expiry) stale.delete(file)
  return { uses, stale }
}

function byAge(a: StoreFile, b: StoreFile): number {
  return Math.sign(a.lastUsed - b.lastUsed) || 0
}
