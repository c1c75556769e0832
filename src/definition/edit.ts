import { isAlias, isMap, isPair, isScalar, isSeq } from 'yaml'
import { addMember, removeMember, replaceValue } from './edit/members.ts'
import { inlineText } from './edit/render.ts'
import { hasComment, isEmpty, locate, parseSource, splice, startOf } from './edit/source.ts'
import type { Style, YamlPath, YamlText } from './edit/types.ts'
import { verified } from './edit/verify.ts'

export type { YamlPath, YamlText } from './edit/types.ts'

/**
 * Sets the value at `path`, making the mappings above it as needed. Like the other edits, it changes only
 * the text concerned, and refuses when the result would mean anything else than was asked.
 */
export function setValue(file: YamlText, path: YamlPath, value: unknown, style: Style = 'block'): string {
  const source = parseSource(file.text)
  const { node, slot, found, rest } = locate(source, path)
  const nested = rest.reduceRight((inner, key) => ({ [key]: inner }), value)
  const edit = () => {
    if (rest.length === 0 || isEmpty(node)) return replaceValue(source, slot, nested, style)
    if (isMap(node)) return addMember(source, node, nested, style)
    if (!isAlias(node) || !node.range) return undefined
    const merged = `{ <<: *${node.source}, ${inlineText(nested).slice(2)}`
    return splice(source.text, node.range[0], node.range[1], merged)
  }
  return verified(file, edit(), [...found, ...rest], () => value)
}

/** Adds an item to the end of the list at `path`, which may be missing, empty or a single value. */
export function appendItem(file: YamlText, path: YamlPath, item: unknown, style: Style = 'block'): string {
  const source = parseSource(file.text)
  const { node, found, rest } = locate(source, path)
  if (rest.length > 0 || isEmpty(node)) return setValue(file, path, [item], style)
  const edit = () => {
    if (isSeq(node)) return addMember(source, node, [item], style)
    if (!isScalar(node) || !node.range) return undefined
    return splice(source.text, node.range[0], node.range[1], inlineText([node.value, item]))
  }
  return verified(file, edit(), found, (list) => [...[list].flat(), item])
}

/** Gives the key at `path` another name. */
export function renameKey(file: YamlText, path: YamlPath, name: string): string {
  const { slot, found, rest } = locate(parseSource(file.text), path)
  const pair = rest.length === 0 ? slot?.parent.items[slot.index] : undefined
  const range = isPair(pair) && isScalar(pair.key) ? pair.key.range : undefined
  const edited = range ? splice(file.text, range[0], range[1], inlineText(name)) : undefined
  return verified(file, edited, found.slice(0, -1), (mapping) => {
    const { [found.at(-1) ?? '']: value, ...others } = mapping as Record<string, unknown>
    return { ...others, [name]: value }
  })
}

/** Removes a key or a list item with the comments on its lines. Does nothing when it is not there. */
export function removeValue(file: YamlText, path: YamlPath): string {
  const source = parseSource(file.text)
  const { node, slot, found, rest } = locate(source, path)
  if (rest.length > 0 && !isAlias(node)) return file.text
  const edited = rest.length === 0 && slot ? removeMember(source, slot) : undefined
  return verified(file, edited, [...found, ...rest], () => undefined)
}

/** Removes a key without a value if an edit may have made it: it comes last, and has no comment. */
export function removeIfUnused(file: YamlText, path: YamlPath): string {
  const { node, slot, rest } = locate(parseSource(file.text), path)
  if (rest.length > 0 || !isEmpty(node) || !slot || slot.index < slot.parent.items.length - 1)
    return file.text
  return hasComment(file.text, startOf(slot)) ? file.text : removeValue(file, path)
}
