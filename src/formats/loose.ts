import * as z from 'zod'
import { readScalar, squashKey } from '../definition/read.ts'
import { parseJson, validate } from '../support/json.ts'
import { LIMITS, refuseAbove, refuseManyValues } from '../support/limits.ts'

const HINT = 'Check that this is the right file, or export it again.'

const marks = z.registry<{ verbatim?: true; entries?: true }>()

/** Text in which outer spaces count, and which may be empty. */
export const verbatim = () => z.string().register(marks, { verbatim: true })

/** A pack's entries. Too many are refused before any of them is checked. */
export function entryList<T extends z.ZodArray | z.ZodRecord>(schema: T): T {
  marks.add(schema as z.ZodType, { entries: true })
  return schema
}

/** Parses and checks a JSON file, as `parseTypedJson` and `readLoosely` do. */
export function parseJsonLoosely<T>(schema: z.ZodType<T>, text: string, name: string): T {
  return readLoosely(schema, parseTypedJson(text, name), name)
}

const JSON_PARTS =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|(?<![\w.+-])(\d+(?:\.\d+)+|yes|no|True|False)(?![\w.+-])|(,(?=\s*[,\]}])|,(?<=\[[\s,]*))/gs

/** Also reads what people type into JSON: an unquoted `1.20` stays as it is, and spare commas are dropped. */
export function parseTypedJson(text: string, name: string, hint = HINT): unknown {
  refuseManyValues(text, name)
  const mended = text.replace(JSON_PARTS, (part, word, comma) => (word ? `"${word}"` : comma ? ' ' : part))
  return parseJson(mended, name, hint)
}

/**
 * Checks the data of a file that a tool wrote and people also edit by hand: keys and choices match in any
 * case, one value stands for a list of one, spaces around values are dropped, and so are empty values.
 */
export function readLoosely<T>(schema: z.ZodType<T>, data: unknown, name: string, hint = HINT): T {
  return validate(schema, tidy(data, schema, name), name, hint)
}

function tidy(value: unknown, schema: z.ZodType, name: string): unknown {
  if (value === null || value === undefined) return undefined
  const { type } = schema.def
  if (type === 'optional' || type === 'default' || type === 'nullable')
    return tidy(value, (schema as z.ZodOptional<z.ZodType>).unwrap(), name)
  const mark = marks.get(schema)
  if (mark?.entries && typeof value === 'object') {
    const count = Array.isArray(value) ? value.length : Object.keys(value).length
    refuseAbove(LIMITS.entries, count, `entries in ${name}`)
  }
  if (type === 'unknown') return value
  if (type === 'array') {
    const { element } = schema as z.ZodArray<z.ZodType>
    return [value]
      .flat()
      .map((item) => tidy(item, element, name))
      .filter((item) => item !== undefined)
  }
  if (typeof value !== 'object') {
    if (mark?.verbatim) return String(value)
    const text = String(value).trim()
    return text === '' ? undefined : type === 'string' ? text : readScalar(text, schema)
  }
  if (Array.isArray(value) || (type !== 'object' && type !== 'record')) return value
  const pairs = Object.entries(value).map(([written, member]) => {
    const field = fieldOf(schema, written)
    return field && [field.key, tidy(member, field.schema, name)]
  })
  return Object.fromEntries(pairs.filter((pair) => pair?.[1] !== undefined) as [string, unknown][])
}

function fieldOf(parent: z.ZodType, written: string): { key: string; schema: z.ZodType } | undefined {
  if (!('shape' in parent))
    return { key: written.trim(), schema: (parent as z.ZodRecord).valueType as z.ZodType }
  const { shape } = parent as z.ZodObject
  const key = Object.hasOwn(shape, written)
    ? written
    : Object.keys(shape).find((known) => squashKey(known) === squashKey(written))
  return key === undefined ? undefined : { key, schema: shape[key] }
}
