import { lstatSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { codeOf } from '../support/errors.ts'
import { ifExists, readNote, stampOf, writeAtomically } from '../support/files.ts'
import { digestFile } from '../support/hashes.ts'
import { statePath } from './record.ts'

/** Knows what the files of a game folder hold, hashing only those that were touched. */
export interface Stamps {
  /** Undefined when nothing is there, and empty for a folder or a link. */
  hashOf(path: string): Promise<string | undefined>
  /** Says that a file was just written with these bytes. */
  note(path: string, sha512: string): void
  save(): void
}

export function openStamps(folder: string, { verify }: { verify?: boolean } = {}): Stamps {
  const file = statePath(folder, 'stamps.json')
  const notes = new Map(Object.entries((!verify && readNote<Record<string, string>>(file)) || {}))
  let changed = false
  const note = (path: string, sha512: string, stamp = stampOf(join(folder, path))) => {
    notes.set(path, `${stamp} ${sha512}`)
    changed = true
  }
  return {
    async hashOf(path) {
      const found = lookAt(join(folder, path))
      if (!found?.isFile()) return found && ''
      const stamp = stampOf(join(folder, path))
      const [notedStamp, noted] = String(notes.get(path)).split(' ')
      if (notedStamp === stamp) return noted
      const { sha512 } = await digestFile(join(folder, path))
      note(path, sha512, stamp)
      return sha512
    },
    note,
    save() {
      if (!changed) return
      const kept = [...notes].filter(([path]) => lookAt(join(folder, path)))
      try {
        writeAtomically(file, JSON.stringify(Object.fromEntries(kept)))
      } catch (error) {
        // Stamps only save work, and the install is complete.
        if (!codeOf(error)) throw error
      }
    },
  }
}

/** What is at a path, without following a link there. */
export function lookAt(path: string): Stats | undefined {
  return ifExists(() => lstatSync(path, { throwIfNoEntry: false }))
}
