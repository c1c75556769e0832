import type { Place } from '../support/errors.ts'
import type { YamlPath, YamlText } from './edit.ts'
import { readEntry } from './entries.ts'
import { entryListSchema } from './entry-schema.ts'
import { readTree, squashKey } from './read.ts'
import { type Pair, parseTree, type Tree } from './tree.ts'
import type { Entry, Vocabulary } from './types.ts'

/** The base or a variant, as one file writes it. */
export interface Section {
  variant?: string
  path: YamlPath
  /** The value under a key, however that is spelt. A key that is missing has a path but no tree. */
  at(key: string): { path: YamlPath; tree?: Tree }
}

/** An entry where it is written. Its `path` option is as written, too. */
export interface Listing extends Entry {
  at: Place
  variant?: string
  listPath: YamlPath
  /** The same as `listPath` where one value stands for the list. */
  itemPath: YamlPath
  /** With any `source:` and `@release`. */
  name: string
  /** What follows `name:`. Undefined for a bare name. */
  value?: Tree
  /** The keys of options that are written level with the name. */
  levelKeys: string[]
  /** Its item holds other entries too. */
  sharesItem: boolean
}

export function sectionsOf({ text, name }: YamlText): Section[] {
  const base = sectionOf(parseTree(text, name), [])
  const { path, tree } = base.at('variants')
  return [base, ...pairsOf(tree).map(({ key, value }) => sectionOf(value, [...path, key], key))]
}

function sectionOf(tree: Tree, path: YamlPath, variant?: string): Section {
  return {
    variant,
    path,
    at(key) {
      const pair = pairsOf(tree).findLast((candidate) => squashKey(candidate.key) === squashKey(key))
      return { path: [...path, pair?.key ?? key], tree: pair?.value }
    },
  }
}

export function pairsOf(tree: Tree | undefined): Pair[] {
  return tree?.type === 'map' ? tree.pairs : []
}

/** A list's items with their paths. One value is a list of one. */
export function itemsOf({ path, tree }: ReturnType<Section['at']>): { path: YamlPath; tree: Tree }[] {
  if (tree?.type === 'list') return tree.items.map((item, index) => ({ path: [...path, index], tree: item }))
  return tree && tree.type !== 'empty' ? [{ path, tree }] : []
}

/** Every entry that a valid file writes, also those that a later one overrides. */
export function listingsOf(file: YamlText, vocabulary: Vocabulary): Listing[] {
  const schema = entryListSchema()
  return sectionsOf(file).flatMap(({ variant, at }) =>
    vocabulary.kinds.flatMap((kind) =>
      itemsOf(at(kind.key)).flatMap(({ path, tree }) => {
        const { data = [], placeOf } = readTree({ type: 'list', at: tree.at, items: [tree] }, schema)
        const pairs = pairsOf(tree)
        const starts = data.map((_, index) => pairs.findIndex((pair) => pair.at === placeOf([index])))
        return data.flatMap((written, index): Listing[] => {
          const entry = readEntry(written, vocabulary)
          const [pair, ...level] = pairs.slice(starts[index], starts[index + 1])
          if (!entry) return []
          return [
            {
              ...entry,
              kind: kind.name,
              at: placeOf([index]),
              variant,
              listPath: at(kind.key).path,
              itemPath: path,
              name: pair?.key ?? String(written),
              value: pair?.value,
              levelKeys: level.map(({ key }) => key),
              sharesItem: data.length > 1,
            },
          ]
        })
      }),
    ),
  )
}
