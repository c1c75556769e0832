import { existsSync, readdirSync, statSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { codeOf, refuseNewerFormat } from '../support/errors.ts'
import { ifExists, readNote, TEMPORARY_PREFIX } from '../support/files.ts'
import { ALGORITHMS, type Hashes, hashOf, isHash, strongestHash } from '../support/hashes.ts'
import type { StoreFolder } from './folder.ts'
import { objectNameOf } from './objects.ts'
import { startTimes } from './runs.ts'

const REFERENCE_VERSION = 1

/** Something outside the store that uses its objects. */
export interface Holder {
  kind: 'lock' | 'install'
  /** Absolute: the lock, or the install's record. Its objects are kept for as long as it exists. */
  path: string
}

export interface UsedFile {
  name: string
  hashes: Hashes
}

export interface Reference extends Holder {
  /** File names, by the strongest hash that the holder knows. */
  files: Record<string, string>
}

export interface FoundReference extends Reference {
  /** The reference's own file. */
  file: string
  lastUsed: number
  /** The holder still exists. */
  alive: boolean
}

/**
 * Tells collections which objects a holder uses, in place of what it said before. Call it before looking
 * for the objects: from then on none of them is collected. The holder's file may be written later in the run.
 */
export async function keepObjects(
  folder: StoreFolder,
  { kind, path }: Holder,
  used: UsedFile[],
): Promise<void> {
  const file = join(folder.root, 'references', hashOf('sha1', path))
  const files = namesByHash(used)
  const before = readReference(file)?.files
  try {
    folder.enter()
    if (JSON.stringify(before) === JSON.stringify(files)) touch(file)
    else folder.writeNote(file, { referenceVersion: REFERENCE_VERSION, kind, path, files })
    // The grace period of an object starts when it is let go.
    for (const hash of Object.keys(before ?? {})) {
      const dropped = hash in files ? undefined : referencedObject(folder, hash)
      if (dropped) touch(folder.indexPath('sha512', dropped))
    }
    // A collection that is under way may have read the references already. Any later one sees this one.
    while (startTimes(folder.root, 'collection').length > 0) await sleep(20)
  } catch (error) {
    // A store that cannot be written can still be read, and this user cannot collect it.
    if (!codeOf(error)) throw error
  }
}

export function namesByHash(used: UsedFile[]): Reference['files'] {
  return Object.fromEntries(
    used.flatMap(({ name, hashes }) => {
      const best = strongestHash(hashes)
      return best ? [[best.hash, name]] : []
    }),
  )
}

export function readReferences({ root }: StoreFolder): FoundReference[] {
  const names = ifExists(() => readdirSync(join(root, 'references'))) ?? []
  return names.flatMap((name) => {
    const file = join(root, 'references', name)
    const reference = name.startsWith(TEMPORARY_PREFIX) ? undefined : readReference(file)
    const lastUsed = statSync(file, { throwIfNoEntry: false })?.mtimeMs
    return reference && lastUsed ? { ...reference, file, lastUsed, alive: existsSync(reference.path) } : []
  })
}

/** The name of the object that a key of `Reference.files` stands for, if the store has ever had it. */
export function referencedObject(folder: StoreFolder, hash: string): string | undefined {
  const algorithm = ALGORITHMS.find((candidate) => isHash(candidate, hash))
  return algorithm && objectNameOf(folder, { [algorithm]: hash })
}

function readReference(file: string): Reference | undefined {
  const { referenceVersion, kind, path, files } =
    readNote<Partial<Reference> & { referenceVersion?: unknown }>(file) ?? {}
  refuseNewerFormat(file, referenceVersion, REFERENCE_VERSION)
  return kind && typeof path === 'string' && files ? { kind, path, files } : undefined
}

function touch(file: string): void {
  // A millisecond ahead, so that rounding never puts it before the start of this run.
  const now = new Date(Date.now() + 1)
  ifExists(() => utimesSync(file, now, now))
}
