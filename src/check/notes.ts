import type { Context } from '../context/context.ts'
import { readNote } from '../support/files.ts'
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
      const note = options.verify ? undefined : readNote<{ by: string; value: T }>(pathOf(key))
      return note?.by === PACKWRIGHT_VERSION ? note.value : undefined
    },
    write: (key, value) => store.folder.writeNote(pathOf(key), { by: PACKWRIGHT_VERSION, value }),
  }
}
