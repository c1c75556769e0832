import type { Context } from '../context/context.ts'
import { readNote } from '../support/files.ts'
import { hashOf } from '../support/hashes.ts'
import { PACKWRIGHT_VERSION } from '../support/package.ts'

export interface Notes<T> {
  read(key: string): T | undefined
  write(key: string, value: T): void
}

/** What was read from a file, kept in the store. Another release may read it differently, and starts afresh. */
export function notesOn<T>(topic: string, { store, options }: Context): Notes<T> {
  const pathOf = (key: string) => store.folder.notePath(topic, key)
  return {
    read(key) {
      const note = options.verify ? undefined : readNote<{ seal: string; value: T }>(pathOf(key))
      return note && note.seal === sealOf(note.value) ? note.value : undefined
    },
    write: (key, value) => store.folder.writeNote(pathOf(key), { seal: sealOf(value), value }),
  }
}

/** Fails for a damaged note too, which could change a verdict. */
function sealOf(value: unknown): string {
  return hashOf('sha1', `${PACKWRIGHT_VERSION} ${JSON.stringify(value)}`)
}
