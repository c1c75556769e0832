import type * as z from 'zod'
import { compareText } from './collections.ts'
import { messageOf, usageError } from './errors.ts'
import { refuseManyValues } from './limits.ts'
import { placeAt } from './text.ts'

/** Indented JSON with a final newline, keys as given. */
export function prettyJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

/** JSON with sorted keys, and lists of plain values on one line, which keeps diffs short. */
export function sortedJson(value: unknown, indent = ''): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value)
  const inner = `${indent}  `
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== 'object'))
      return `[${value.map((v) => sortedJson(v)).join(', ')}]`
    return `[\n${value.map((item) => inner + sortedJson(item, inner)).join(',\n')}\n${indent}]`
  }
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, item]) => `${inner}${JSON.stringify(key)}: ${sortedJson(item, inner)}`)
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`
}

export function sameJson(a: unknown, b: unknown): boolean {
  return sortedJson(a ?? null) === sortedJson(b ?? null)
}

/** Parses a user's JSON file; a syntax error shows its line. */
export function parseJson(text: string, name: string, hint?: string): unknown {
  refuseManyValues(text, name)
  try {
    return JSON.parse(text)
  } catch (error) {
    const message = messageOf(error)
    const stated = message.match(/at position (\d+)/)?.[1]
    const offset = stated ?? (isUnexpected(message) ? firstUnexpected(text) : text.trimEnd().length)
    const cause = message.replace(/( in JSON)? at position.*|, (\.{3})?".*/s, '')
    throw usageError(
      'INVALID_JSON',
      `${name} is not valid JSON: ${cause}.`,
      hint,
      placeAt(name, text, Number(offset)),
    )
  }
}

const isUnexpected = (message: string) => message.startsWith('Unexpected token')

/** Node gives no position for an unexpected character. It ends the shortest start of the text that has one. */
function firstUnexpected(text: string): number {
  let [sound, faulty] = [0, text.length]
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1
    try {
      JSON.parse(text.slice(0, middle))
    } catch (error) {
      if (isUnexpected(messageOf(error))) faulty = middle
    }
    if (faulty !== middle) sound = middle
  }
  return sound
}

/** zod would otherwise keep a record of each of millions of faults. Its types do not name this option. */
const STOP_EARLY: object = { abortEarly: true }

/** Checks the data of a user's file against its schema. */
export function validate<T>(schema: z.ZodType<T>, data: unknown, name: string, hint?: string): T {
  const result = schema.safeParse(data, STOP_EARLY)
  if (result.success) return result.data
  throw usageError('INVALID_FILE', `${name} is not valid: ${describeIssues(result.error)}`, hint)
}

export function describeIssues({ issues }: z.ZodError): string {
  return issues
    .slice(0, 3)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ')
}
