import { Document, isMap, isSeq, visit } from 'yaml'
import { type Collection, columnOf, type Source, startOf } from './source.ts'
import type { Style } from './types.ts'

// YAML 1.1 readers take `no` and `on` for booleans, so such text is quoted too.
const OPTIONS = { compat: 'yaml-1.1', aliasDuplicateObjects: false }
const FORMAT = { lineWidth: 0, nullStr: '', blockQuote: false, doubleQuotedMinMultiLineLength: Infinity }

/** A value on one line, safe inside brackets too. */
export function inlineText(value: unknown): string {
  const document = new Document([value], OPTIONS)
  visit(document, {
    Scalar(_, scalar) {
      if (String(scalar.value).includes('\n')) scalar.type = 'QUOTE_DOUBLE'
    },
  })
  const text = document.toString({ ...FORMAT, nullStr: 'null', collectionStyle: 'flow' })
  return text.trim().slice(1, -1).trim()
}

/** The lines of a mapping or list, indented the way the file is. */
export function blockLines(source: Source, value: unknown, style: Style): string[] {
  const { step, listStep } = indentationOf(source)
  const indented = (lines: string[], by: number) => lines.map((line) => ' '.repeat(by) + line)

  function linesOf(inner: unknown): string[] {
    if (!hasMembers(inner)) return [inlineText(inner)]
    if (Array.isArray(inner)) {
      return inner.flatMap((item) => {
        const [first, ...rest] = style === 'flow' && hasMembers(item) ? pairsOf(item, true) : linesOf(item)
        return [`- ${first}`, ...indented(rest, 2)]
      })
    }
    return pairsOf(inner, false)
  }

  function pairsOf(mapping: object, inline: boolean): string[] {
    return Object.entries(mapping).flatMap(([key, inner]) => {
      if (inner === undefined) return []
      const label = `${inlineText(key)}:`
      if (inner === null) return label
      if (inline || !hasMembers(inner)) return `${label} ${inlineText(inner)}`
      return [label, ...indented(linesOf(inner), Array.isArray(inner) ? listStep : step)]
    })
  }

  return linesOf(value)
}

export function hasMembers(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0
}

/** How far the file indents a mapping, and a list, under its key. */
export function indentationOf({ text, root }: Source): { step: number; listStep: number } {
  const stepOf = (isKind: (node: unknown) => node is Collection) => {
    if (!isMap(root)) return undefined
    const values: unknown[] = root.items.map(({ value }) => value)
    const parent = values.filter(isKind).find(({ flow }) => !flow)
    if (!parent) return undefined
    return columnOf(text, startOf({ parent, index: 0 })) - columnOf(text, startOf({ parent: root, index: 0 }))
  }
  const [step, listStep] = [stepOf(isMap), stepOf(isSeq)]
  return { step: step ?? (listStep || 2), listStep: listStep ?? step ?? 2 }
}
