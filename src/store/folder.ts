import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { once } from '../support/collections.ts'
import { codeOf, refuseNewerFormat } from '../support/errors.ts'
import { readNote, removeAbandoned, temporaryPath } from '../support/files.ts'
import { type Algorithm, hashOf } from '../support/hashes.ts'
import { COMPRESSOR_ID } from './compressor.ts'
import { generateStoragePath } from './integrity.ts'
import { markerPath } from './runs.ts'

const STORE_VERSION = 1

/** Everything that Packwright keeps in a store's folder, apart from `store.json`. */
export const STORE_FOLDERS = ['objects', 'deflated', 'index', 'notes', 'references', 'tmp'] as const

/** Where things are in a store. Nothing is created until the first write. */
export interface StoreFolder {
  root: string
  objectPath(sha512: string): string
  deflatedPath(sha512: string): string
  /** The record that leads from any of an object's hashes to the object. */
  indexPath(algorithm: Algorithm, hash: string): string
  /** A small JSON file that can be made again, filed under a topic and any key. */
  notePath(topic: string, key: string): string
  /** A note only saves work, so failing to write one is no error. */
  writeNote(path: string, note: unknown): void
  temporaryPath(): string
  /** Tells collections that a run is under way here. The first write does so too. */
  enter(): void
  /** Ends that, and says whether the run had entered. */
  leave(): boolean
}

export function openStoreFolder(root: string): StoreFolder {
  const marker = join(root, 'store.json')
  const found = readNote<{ storeVersion?: unknown }>(marker)?.storeVersion
  refuseNewerFormat(`The store in ${root}`, found, STORE_VERSION)
  const sharded = (folder: string, hash: string) =>
    [root, folder, generateStoragePath(hash).replace('/', sep)].join(sep)
  let running: string | undefined
  /** By way of `tmp/`, the one place that is cleared of what a kill leaves. */
  function write(path: string, text: string): void {
    const temporary = temporaryPath(join(root, 'tmp'))
    try {
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(temporary, text)
      renameSync(temporary, path)
    } catch (error) {
      rmSync(temporary, { force: true })
      throw error
    }
  }
  const enter = once(() => {
    mkdirSync(join(root, 'tmp'), { recursive: true })
    removeAbandoned(join(root, 'tmp'))
    if (found === undefined) write(marker, `${JSON.stringify({ storeVersion: STORE_VERSION })}\n`)
    running = markerPath(root, 'run')
    writeFileSync(running, '')
  })
  return {
    root,
    objectPath: (sha512) => sharded('objects', sha512),
    deflatedPath: (sha512) => sharded(`deflated${sep}${COMPRESSOR_ID}`, sha512),
    indexPath: (algorithm, hash) => sharded(`index${sep}${algorithm}`, hash),
    notePath: (topic, key) => join(root, 'notes', topic, hashOf('sha1', key)),
    writeNote(path, note) {
      try {
        enter()
        write(path, JSON.stringify(note))
      } catch (error) {
        if (!codeOf(error)) throw error
      }
    },
    temporaryPath() {
      enter()
      return temporaryPath(join(root, 'tmp'))
    },
    enter,
    leave() {
      if (running) rmSync(running, { force: true })
      return running !== undefined
    },
  }
}
