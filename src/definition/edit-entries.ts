import { withoutUndefined } from '../support/collections.ts'
import {
  appendItem,
  removeIfUnused,
  removeValue,
  renameKey,
  setValue,
  type YamlPath,
  type YamlText,
} from './edit.ts'
import type { EntryOptions } from './entry-schema.ts'
import { itemsOf, type Listing, pairsOf, type Section } from './listings.ts'
import { squashKey } from './read.ts'
import type { Tree } from './tree.ts'

type List = ReturnType<Section['at']>

/** An entry as a person would write it: the source and the release go into the name where they can. */
export function spell(slug: string, options: EntryOptions): { name: string; options: EntryOptions } {
  const { source, release, ...others } = options
  const name = `${source ? `${source}:` : ''}${slug}${release ? `@${release}` : ''}`
  return { name, options: withoutUndefined(others) }
}

/** Adds an entry to the end of a list, in the manner of the entries before it. */
export function addListing(file: YamlText, list: List, slug: string, asked: EntryOptions): string {
  const { name, options } = spell(slug, asked)
  const hasOptions = Object.keys(options).length > 0
  if (list.tree?.type === 'map') return setValue(file, [...list.path, name], hasOptions ? options : {})
  const trees = itemsOf(list).map(({ tree }) => tree)
  if (!hasOptions) return appendItem(file, list.path, bareItem(name, trees))
  const model = trees.flatMap(pairsOf).findLast(({ value }) => pairsOf(value).length > 0)
  const isBlock = model && model.value.at.line > model.at.line
  return appendItem(file, list.path, { [name]: options }, isBlock ? 'block' : 'flow')
}

/** `name`, `name:` or `name: {}`, like the last entry that has no options. */
function bareItem(name: string, trees: Tree[]): unknown {
  const model = trees.findLast(
    (tree) => tree.type === 'text' || pairsOf(tree).some(({ value }) => pairsOf(value).length === 0),
  )
  const value = pairsOf(model).at(-1)?.value
  return value ? { [name]: value.type === 'map' ? {} : null } : name
}

export function removeListing(file: YamlText, listing: Listing): string {
  const { listPath, itemPath, name, levelKeys, sharesItem } = listing
  if (!sharesItem) return removeItem(file, listPath, itemPath)
  return [...levelKeys, name].reduce(
    (text, key) => removeValue({ ...file, text }, [...itemPath, key]),
    file.text,
  )
}

/** Removes a list's item, and then the list if it was only there for that. */
export function removeItem(file: YamlText, listPath: YamlPath, itemPath: YamlPath): string {
  return removeIfUnused({ ...file, text: removeValue(file, itemPath) }, listPath)
}

export function renameListing(file: YamlText, { itemPath, name, value }: Listing, newName: string): string {
  if (newName === name) return file.text
  return value ? renameKey(file, [...itemPath, name], newName) : setValue(file, itemPath, newName)
}

export function setOption(file: YamlText, listing: Listing, option: string, value: unknown): string {
  const { itemPath, listPath, name } = listing
  if (listing.value) return setValue(file, optionPath(listing, option), value)
  const item = { [name]: { [option]: value } }
  return setValue(file, itemPath, itemPath.length > listPath.length ? item : [item], 'flow')
}

/** Without its last option an entry is a bare name again, unless its neighbours write `name: {}`. */
export function removeOption(file: YamlText, list: List, listing: Listing, option: string): string {
  const { itemPath, name, value, levelKeys, sharesItem, at } = listing
  const text = removeValue(file, optionPath(listing, option))
  const wasOnlyOption = text !== file.text && pairsOf(value).length === 1 && levelKeys.length === 0
  if (!wasOnlyOption || sharesItem || value?.at.line !== at.line || list.tree?.type !== 'list') return text
  const isBare = bareItem(name, list.tree.items) === name
  return isBare ? setValue({ ...file, text }, itemPath, name) : text
}

/** Where the option is written, or else where it belongs. */
function optionPath({ itemPath, name, value, levelKeys }: Listing, option: string): YamlPath {
  const isIt = (key: string) => squashKey(key) === option
  const level = levelKeys.findLast(isIt)
  if (level) return [...itemPath, level]
  return [...itemPath, name, pairsOf(value).findLast(({ key }) => isIt(key))?.key ?? option]
}
