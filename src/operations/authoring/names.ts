import { type EntryName, parseEntryName } from '../../definition/entries.ts'
import type { EntryOptions } from '../../definition/entry-schema.ts'
import { keyOf } from '../../definition/types.ts'
import type { Named } from '../../project/entry-editor.ts'
import type { Catalog } from '../../project/extensions.ts'
import { vocabularyOf } from '../../project/project.ts'
import { kindNamed } from '../../resolve/wish.ts'
import { indexBy, unique } from '../../support/collections.ts'
import { type PackwrightError, unresolvedError, usageError } from '../../support/errors.ts'
import { nearest } from '../../support/words.ts'

export interface TypedName extends EntryName {
  kind?: string
  loader?: string
}

/** Reads a name as the definition does, after an optional `loader/`, `kind/` or `source/`. */
export function parseName(text: string, catalog: Catalog): TypedName | undefined {
  const vocabulary = vocabularyOf(catalog)
  const [, word = '', rest = ''] = text.trim().match(/^([\w-]+)\/(.+)$/) ?? []
  const prefix = word.toLowerCase()
  const meanings = {
    source: catalog.sources.filter(({ option }) => !option).map(({ name }) => name),
    loader: vocabulary.loaders,
    kind: catalog.kinds.map(({ name }) => name),
  }
  const [meaning] = Object.entries(meanings).find(([, names]) => names.includes(prefix)) ?? []
  const name = parseEntryName(meaning ? rest : text.trim(), vocabulary)
  return name && meaning ? { ...name, [meaning]: prefix } : name
}

export function requireName(text: string, catalog: Catalog): TypedName {
  const name = parseName(text, catalog)
  if (name) return name
  const hint = 'Give a slug, source:slug@release or the address of a project page.'
  throw usageError('INVALID_NAME', `"${text}" does not name a project.`, hint)
}

type Nameable = Named & { options?: EntryOptions; asked?: EntryOptions }

/** The entry that a person means: by its slug, or else by its id, its file or a part of `owner/name` or `name.number`. */
export function findNamed<T extends Nameable>(text: string, entries: T[], catalog: Catalog): T | undefined {
  const { slug = text, kind } = parseName(text, catalog) ?? {}
  const isOneOf = (wanted: string, names: (string | undefined)[]) =>
    names.some((name) => name?.toLowerCase() === wanted.toLowerCase())
  const tests: ((entry: T) => boolean)[] = [
    (entry) => isOneOf(text, [entry.slug]),
    (entry) => entry.kind === (kind ?? entry.kind) && isOneOf(slug, [entry.slug]),
    ({ slug: own, asked, options = asked }) =>
      isOneOf(slug, [options?.id, own.split('/').at(-1), ...(own.match(/^(.+)\.(\d+)$/)?.slice(1) ?? [])]) ||
      isOneOf(text.replaceAll('\\', '/').replace(/^\.\//, ''), [options?.url, options?.path]),
  ]
  const matches = tests.map((test) => entries.filter(test)).find(({ length }) => length > 0) ?? []
  const keys = [...indexBy(matches, keyOf).keys()]
  if (keys.length < 2) return matches[0]
  throw usageError('AMBIGUOUS_NAME', `The pack has more than one "${text}".`, `Write ${keys.join(' or ')}.`)
}

export function notInPack(text: string, entries: Named[]): PackwrightError {
  const guess = nearest(text, unique(entries.map(({ slug }) => slug)))
  const hint = guess ? `Did you mean "${guess}"?` : '`packwright list` shows what it has.'
  return unresolvedError('NOT_IN_PACK', `The pack has no "${text}".`, hint)
}

/** The kind that `--type` means, by its name or by its key in the definition. */
export function kindOfType(type: string | undefined, { kinds }: Catalog): string | undefined {
  const word = type?.toLowerCase().replace(/[ _]|-(?=pack)/g, '')
  return word && (kinds.find(({ key }) => key === word) ?? kindNamed(word, kinds)).name
}
