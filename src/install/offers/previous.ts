import { failure } from '../../support/errors.ts'
import { listSome } from '../../support/words.ts'
import type { Install } from '../record.ts'
import type { Offer } from '../types.ts'

/** An earlier install. Its bytes are in the store or nowhere. */
export function previousOffer(install: Install): Offer {
  return {
    ...install,
    files: install.files.map(({ sha512, ...file }) => ({ ...file, hashes: { sha512 } })),
    async fetch(files) {
      throw failure(
        'MISSING_OBJECTS',
        `The store no longer has ${listSome(files.map((file) => file.path))} of ${install.name} ${install.version}.`,
        'Install that release from its bundle or its project.',
      )
    },
  }
}
