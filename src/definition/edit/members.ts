import { isMap, isPair, isScalar } from 'yaml'
import { blockLines, hasMembers, indentationOf, inlineText } from './render.ts'
import {
  type Collection,
  columnOf,
  endOf,
  isEmpty,
  lineBreakAt,
  lineEnd,
  lineStart,
  type Slot,
  type Source,
  splice,
  startOf,
  valueStartOf,
} from './source.ts'
import type { Style } from './types.ts'

const WIDEST_LINE = 100

/** Adds the members of `addition`, a list or mapping like `parent`, after its last one. */
export function addMember(source: Source, parent: Collection, addition: unknown, style: Style): string {
  if (parent.flow) return addToFlow(source.text, parent, inlineText(addition))
  const { text } = source
  const last = { parent, index: parent.items.length - 1 }
  const column = columnOf(text, startOf(last))
  const end = lineEnd(text, endOf(text, last))
  const ownComments = text.slice(end).match(new RegExp(`^(\\r?\\n {${column + 1},}#.*)*`))?.[0] ?? ''
  return insertLines(text, end + ownComments.length, column, blockLines(source, addition, style))
}

function addToFlow(text: string, parent: Collection, bracketed: string): string {
  const [open = 0] = parent.range ?? []
  const addition = bracketed.slice(1, -1).trim()
  if (parent.items.length === 0) {
    const isTight = isMap(parent) && text[open + 1] === '}'
    return splice(text, open + 1, open + 1, isTight ? ` ${addition} ` : addition)
  }
  const last = { parent, index: parent.items.length - 1 }
  const [start, end] = [startOf(last), endOf(text, last)]
  const line = text.slice(lineStart(text, start), start)
  const afterLast = text.slice(end, lineEnd(text, end))
  if (line.trim() === '' && /^\s*,?\s*(#.*)?$/.test(afterLast)) {
    const hasComma = /^\s*,/.test(afterLast)
    const added = insertLines(text, end + afterLast.length, line.length, [
      hasComma ? `${addition},` : addition,
    ])
    return hasComma ? added : splice(added, end, end, ',')
  }
  const fits = isMap(parent) || columnOf(text, end) + addition.length < WIDEST_LINE
  const gap = fits ? ' ' : lineBreakAt(text, end) + ' '.repeat(columnOf(text, startOf({ parent, index: 0 })))
  return splice(text, end, end, `,${gap}${addition}`)
}

/** Without a slot, the document is empty and `value` becomes its content. */
export function replaceValue(source: Source, slot: Slot | undefined, value: unknown, style: Style): string {
  const { text } = source
  const lines = blockLines(source, value, style)
  if (!slot) {
    const lineBreak = lineBreakAt(text, 0)
    return [text.trimEnd(), ...lines, ''].join(lineBreak).trimStart()
  }
  const member = slot.parent.items[slot.index]
  const old = isPair(member) ? member.value : member
  const [start, end] = [valueStartOf(text, slot), endOf(text, slot)]
  const item = isPair(member) ? undefined : reshapeItem(text, old, end, value)
  if (item !== undefined) return item
  if (isScalar(old) && old.range && !isEmpty(old) && !hasMembers(value)) {
    return splice(text, old.range[0], end, inlineText(value))
  }
  if (slot.parent.flow || !isPair(member) || !hasMembers(value)) {
    return splice(text, start, end, ` ${inlineText(value)}`)
  }
  const { step, listStep } = indentationOf(source)
  const column = columnOf(text, startOf(slot)) + (Array.isArray(value) ? listStep : step)
  const emptied = splice(text, start, end)
  return insertLines(emptied, lineEnd(emptied, start), column, lines)
}

/** Turns the list item `name` into `name: value`, or back, and leaves the name as it is written. */
function reshapeItem(text: string, old: unknown, end: number, value: unknown): string | undefined {
  const [only, ...others] = hasMembers(value) ? Object.entries(value) : []
  if (isScalar(old) && only && others.length === 0 && only[0] === old.value) {
    return splice(text, end, end, `: ${inlineText(only[1])}`)
  }
  const key = isMap(old) && text[old.range?.[0] ?? 0] !== '{' ? old.items[0]?.key : undefined
  return isScalar(key) && key.range && key.value === value ? splice(text, key.range[1], end) : undefined
}

export function removeMember({ text }: Source, slot: Slot): string {
  const { parent, index } = slot
  const [start, end] = [startOf(slot), endOf(text, slot)]
  const isLast = index === parent.items.length - 1
  const afterIt = text.slice(end, lineEnd(text, end))
  const previousEnd = index > 0 ? endOf(text, { parent, index: index - 1 }) : undefined
  const ownsLines =
    text.slice(lineStart(text, start), start).trim() === '' && /^\s*,?\s*(#.*)?$/.test(afterIt)
  if (ownsLines) {
    const removed = removeLines(text, start, end)
    const leavesComma = parent.flow && isLast && !/^\s*,/.test(afterIt) && text[previousEnd ?? -1] === ','
    return leavesComma && previousEnd ? splice(removed, previousEnd, previousEnd + 1) : removed
  }
  if (!isLast) {
    const next = startOf({ parent, index: index + 1 })
    const comment = text.slice(end, next).indexOf('#')
    return splice(text, start, comment < 0 ? next : end + comment)
  }
  if (previousEnd !== undefined && !text.slice(previousEnd, start).includes('#')) {
    return splice(text, previousEnd, end)
  }
  const [open = 0, close = 0] = parent.range ?? []
  const isAlone = parent.flow && index === 0 && !text.slice(open, close).includes('\n')
  return isAlone ? splice(text, open + 1, close - 1) : splice(text, start, end + afterIt.search(/[^\s,]|$/))
}

/** Puts lines after the one that ends at `offset`. A file without a final break stays so. */
function insertLines(text: string, offset: number, column: number, lines: string[]): string {
  const lead = lineBreakAt(text, offset) + ' '.repeat(column)
  return splice(text, offset, offset, lines.map((line) => lead + line).join(''))
}

function removeLines(text: string, start: number, end: number): string {
  const [from, next] = [lineStart(text, start), text.indexOf('\n', end)]
  return next < 0 ? text.slice(0, from).replace(/\r?\n$/, '') : splice(text, from, next + 1)
}
