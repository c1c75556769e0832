import type { EntryOptions } from '../definition/entry-schema.ts'
import type { ProjectAddress } from '../definition/types.ts'
import { type Place, usageError } from '../support/errors.ts'
import { suggest } from '../support/words.ts'
import { DEFAULT_SOURCES } from './index.ts'
import type { Source } from './types.ts'

export function sourceNamed(name: string, sources: Source[], at?: Place): Source {
  const source = sources.find((candidate) => candidate.name === name.toLowerCase())
  if (source) return source
  const names = sources.filter((known) => !known.option).map((known) => known.name)
  throw usageError('UNKNOWN_SOURCE', `There is no source "${name}".`, suggest(name, names), at)
}

/** The sources to ask for an entry, in order. */
export function sourcesFor(
  { options, at }: { options: EntryOptions; at?: Place },
  order: string[] | undefined,
  sources: Source[],
): Source[] {
  const direct = sources.find(({ option }) => option && options[option] !== undefined)
  if (direct) return [direct]
  const names = options.source ? [options.source] : order?.length ? order : DEFAULT_SOURCES
  return names.map((name) => sourceNamed(name, sources, at))
}

export function parseAddress(url: URL, sources: Source[]): ProjectAddress | undefined {
  for (const source of sources) {
    const address = source.parseAddress?.(url)
    if (address) return { ...address, source: source.name }
  }
  return undefined
}
