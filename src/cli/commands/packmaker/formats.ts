import { stringify } from 'yaml'
import { compareText } from '../../../support/collections.ts'
import { usageError } from '../../../support/errors.ts'
import type { OutputFlags } from './flags.ts'

type Value = string | number | string[]
type Row = Record<string, Value>

/** One thing's fields, as packmaker prints them. */
export function formatRecord(record: Row, flags: OutputFlags): string[] {
  const pairs = chosen(Object.keys(record), flags).map((key) => [key, record[key] ?? ''] as const)
  switch (flags.format) {
    case 'json':
    case 'yaml':
      return serialize(Object.fromEntries(pairs), flags)
    case 'value':
      return pairs.map(([, value]) => textOf(value))
    case 'shell':
      return pairs.map(
        ([key, value]) => `${flags.prefix ?? ''}${key}="${textOf(value).replace(/["$`\\]/g, '\\$&')}"`,
      )
    default:
      return boxed(['Field', 'Value'], pairs)
  }
}

/** A list, as packmaker prints it. */
export function formatList(all: string[], records: Row[], flags: OutputFlags): string[] {
  const columns = chosen(all, flags)
  const rows = records
    .toSorted((a, b) => (flags.sortColumn ?? []).reduce((order, key) => order || compare(a[key], b[key]), 0))
    .map((record) => columns.map((column) => record[column] ?? ''))
  switch (flags.format) {
    case 'json':
    case 'yaml':
      return serialize(
        rows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]]))),
        flags,
      )
    case 'value':
      return rows.map((row) => row.map(textOf).join(' '))
    case 'csv':
      return [columns, ...rows].map((row) => row.map((cell) => csvCell(cell, flags)).join(','))
    default:
      return rows.length > 0 || flags.printEmpty ? boxed(columns, rows) : []
  }
}

/** In their usual order. Unknown names are an error only when no other is left. */
function chosen(columns: string[], { column: asked = columns }: OutputFlags): string[] {
  const known = columns.filter((column) => asked.includes(column))
  if (known.length > 0) return known
  throw usageError('USAGE', `There is no column "${asked[0]}".`, `Choose from: ${columns.join(', ')}.`)
}

function compare(a: Value = '', b: Value = ''): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : compareText(textOf(a), textOf(b))
}

function serialize(data: object, { format, noindent }: OutputFlags): string[] {
  if (format === 'json') return [JSON.stringify(data, null, noindent ? 0 : 2)]
  // Its readers are mostly PyYAML, to which `yes` and `1:30` are not text.
  const style = { version: '1.1', singleQuote: true, indentSeq: false, lineWidth: 0 } as const
  return [stringify(data, { ...style, sortMapEntries: Array.isArray(data) }).trimEnd()]
}

/** A list is written as Python writes it. */
function textOf(value: Value): string {
  if (!Array.isArray(value)) return String(value)
  return `[${value.map((item) => (item.includes("'") ? JSON.stringify(item) : `'${item}'`)).join(', ')}]`
}

function csvCell(value: Value, { quote = 'nonnumeric' }: OutputFlags): string {
  const text = textOf(value)
  if (quote === 'none') return text.replace(/[",\\\r\n]/g, '\\$&')
  const isQuoted = { all: true, nonnumeric: typeof value !== 'number', minimal: /[",\r\n]/.test(text) }[quote]
  return isQuoted ? `"${text.replaceAll('"', '""')}"` : text
}

function boxed(header: string[], rows: (readonly Value[])[]): string[] {
  const cellOf = (value: Value = '') => textOf(value).replace(/\s/g, ' ')
  const widths = header.map((title, column) =>
    rows.reduce((widest, row) => Math.max(widest, cellOf(row[column]).length), title.length),
  )
  const pad = (value: Value, column: number) =>
    cellOf(value)[typeof rows[0]?.[column] === 'number' ? 'padStart' : 'padEnd'](widths[column] ?? 0)
  const line = (row: readonly Value[]) => `| ${row.map(pad).join(' | ')} |`
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+`
  return [rule, line(header), rule, ...rows.map(line), rule]
}
