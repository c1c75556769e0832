import type { Definition } from '../definition/types.ts'
import { remoteSource } from '../sources/remote/source.ts'
import type { Source } from '../sources/types.ts'
import { usageError } from '../support/errors.ts'
import type { Catalog } from './extensions.ts'

const made = new WeakSet<Source>()

/** The catalog with a source for each remote of this definition and its variants, in place of any other's. */
export function withRemotes(catalog: Catalog, definition: Definition): Catalog {
  const others = catalog.sources.filter((source) => !made.has(source))
  const locations = new Map<string, string>()
  for (const { remotes = {} } of [definition, ...definition.variants]) {
    for (const [name, location] of Object.entries(remotes)) {
      const isTaken = others.some((source) => source.name === name)
      if (isTaken || (locations.get(name) ?? location) !== location) {
        throw usageError(
          'NAME_TAKEN',
          `There already is a source named "${name}".`,
          'Give the remote another name.',
        )
      }
      locations.set(name, location)
    }
  }
  const remotes = [...locations].map(([name, location]) => remoteSource(name, location))
  for (const remote of remotes) made.add(remote)
  return { ...catalog, sources: [...others, ...remotes] }
}
