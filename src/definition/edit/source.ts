import {
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { squashKey } from '../read.ts'
import type { YamlPath } from './types.ts'

export interface Source {
  text: string
  root: unknown
}

export type Collection = YAMLMap | YAMLSeq

/** One member of a collection: a key with its value, or a list item. */
export interface Slot {
  parent: Collection
  index: number
}

export interface Located {
  /** The deepest value on the path. */
  node: unknown
  /** Undefined for the root. */
  slot?: Slot
  /** The part of the path that exists, as the file spells it. */
  found: YamlPath
  rest: YamlPath
}

export function parseSource(text: string): Source {
  const options = { schema: 'failsafe', uniqueKeys: false, keepSourceTokens: true }
  return { text, root: parseDocument(text, options).contents }
}

export function locate({ root }: Source, path: YamlPath): Located {
  let located: Located = { node: root, found: [], rest: path }
  for (const [depth, step] of path.entries()) {
    const { node: parent, found, rest } = located
    if (!isCollection(parent)) break
    const spell = depth === 0 ? squashKey : String
    const keys = parent.items.map((item, index) => (isMap(parent) ? keyText(item) : index))
    const index = keys.findLastIndex((key) => spell(String(key)) === spell(String(step)))
    if (index < 0) break
    const member = parent.items[index]
    const node = isPair(member) ? member.value : member
    located = { node, slot: { parent, index }, found: [...found, keys[index] ?? step], rest: rest.slice(1) }
  }
  return located
}

function keyText(pair: unknown): string {
  return isPair(pair) && isScalar(pair.key) ? String(pair.key.value).trim() : ''
}

/** Nothing is written there, or a word for nothing. */
export function isEmpty(node: unknown): boolean {
  if (!isScalar(node)) return !node
  return node.type === 'PLAIN' && /^(|~|null|Null|NULL)$/.test(node.source ?? '')
}

/** Where a member's text starts: at its key, or at a block item's dash. */
export function startOf({ parent, index }: Slot): number {
  if (parent.srcToken?.type === 'block-seq') {
    const dashes = parent.srcToken.items.flatMap(({ start }) =>
      start.filter((t) => t.type === 'seq-item-ind'),
    )
    return dashes[index]?.offset ?? 0
  }
  const member = parent.items[index]
  return ((isPair(member) ? member.key : member) as Node).range?.[0] ?? 0
}

/** Where a member's text ends, before any comment. */
export function endOf(text: string, slot: Slot): number {
  const member = slot.parent.items[slot.index]
  const value = isPair(member) ? member.value : member
  if (
    (isMap(value) || isSeq(value)) &&
    value.items.length > 0 &&
    !/[[{]/.test(text[value.range?.[0] ?? 0] ?? '')
  ) {
    return endOf(text, { parent: value, index: value.items.length - 1 })
  }
  const [start = 0, end = 0] = (isNode(value) && value.range) || []
  return end > start ? start + text.slice(start, end).trimEnd().length : valueStartOf(text, slot)
}

/** Just after a member's colon or dash. */
export function valueStartOf(text: string, slot: Slot): number {
  const member = slot.parent.items[slot.index]
  if (!isPair(member)) return startOf(slot) + (slot.parent.flow ? 0 : 1)
  const keyEnd = (member.key as Node).range?.[1] ?? 0
  return keyEnd + (text.slice(keyEnd).match(/^[ \t]*:/)?.[0].length ?? 0)
}

/** Whether the key at `offset` has a comment on its line, or level with it on the line above. */
export function hasComment(text: string, offset: number): boolean {
  const above = text.slice(lineStart(text, Math.max(0, lineStart(text, offset) - 1)), offset)
  return (
    above.search(/(?<=^ *)#/) === columnOf(text, offset) ||
    text.slice(offset, lineEnd(text, offset)).includes('#')
  )
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** Before the line's break. */
export function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/)
}

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset)
}

/** The break that ends the line at `offset`, or else the one that the file uses. */
export function lineBreakAt(text: string, offset: number): string {
  return (text.slice(offset).match(/\r?\n/) ?? text.match(/\r?\n/))?.[0] ?? '\n'
}

export function splice(text: string, start: number, end: number, insert = ''): string {
  return text.slice(0, start) + insert + text.slice(end)
}
