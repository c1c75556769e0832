import * as z from 'zod'
import { indexBy } from '../support/collections.ts'
import { parseJson, validate } from '../support/json.ts'
import { LIMITS, refuseAbove, refuseManyValues } from '../support/limits.ts'
import { readScalar, squashKey } from './read.ts'

const HINT = 'Check that this is the right file, or export it again.'

const marks = new WeakMap<z.core.$ZodType, 'verbatim' | 'entries'>()

/** Text in which outer spaces count, and which may be empty. */
export function verbatim(): z.ZodString {
  const schema = z.string()
  marks.set(schema, 'verbatim')
  return schema
}

/** A pack's entries. Too many are refused before any of them is checked. */
export function entryList<T extends z.ZodArray | z.ZodRecord>(schema: T): T {
  marks.set(schema, 'entries')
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
  return validate(schema, tidierOf(schema, name)(data), name, hint)
}

/** Undefined drops the value. */
type Tidy = (value: unknown) => unknown

/** Looks at each part of the schema once, as a lock has tens of thousands of values. */
function tidierOf(schema: z.core.$ZodType, name: string): Tidy {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable)
    return tidierOf(schema.unwrap(), name)
  if (schema instanceof z.ZodUnknown) return (value) => value ?? undefined
  const limit = marks.get(schema) === 'entries' ? LIMITS.entries : Number.POSITIVE_INFINITY
  const refuseMany = (count: number) => refuseAbove(limit, count, `entries in ${name}`)
  if (schema instanceof z.ZodArray) return listTidier(tidierOf(schema.element, name), refuseMany)
  if (schema instanceof z.ZodRecord) {
    const tidy = tidierOf(schema.valueType, name)
    return mapTidier((written) => ({ key: written.trim(), tidy }), refuseMany)
  }
  if (!(schema instanceof z.ZodObject)) return scalarTidier(schema as z.ZodType)
  const fields = Object.entries(schema.shape).map(([key, member]) => ({ key, tidy: tidierOf(member, name) }))
  const [exact, loose] = [indexBy(fields, ({ key }) => key), indexBy(fields, ({ key }) => squashKey(key))]
  return mapTidier((written) => exact.get(written) ?? loose.get(squashKey(written)))
}

function listTidier(tidy: Tidy, onCount: (count: number) => void): Tidy {
  return (value) => {
    if (value === null) return undefined
    const items = Array.isArray(value) ? value : [value]
    onCount(items.length)
    return items.map(tidy).filter((item) => item !== undefined)
  }
}

function mapTidier(
  fieldOf: (written: string) => { key: string; tidy: Tidy } | undefined,
  onCount?: (count: number) => void,
): Tidy {
  return (value) => {
    if (value === null || value === '') return undefined
    if (typeof value !== 'object' || Array.isArray(value)) return value
    const keys = Object.keys(value)
    onCount?.(keys.length)
    const tidied: Record<string, unknown> = {}
    for (const written of keys) {
      const field = fieldOf(written)
      const member = field?.tidy(value[written as keyof object])
      if (field && member !== undefined) tidied[field.key] = member
    }
    return tidied
  }
}

function scalarTidier(schema: z.ZodType): Tidy {
  const [isVerbatim, isText] = [marks.get(schema) === 'verbatim', schema instanceof z.ZodString]
  const choices: unknown[] = schema instanceof z.ZodEnum ? schema.options : []
  return (value) => {
    if (typeof value === 'object') return value ?? undefined
    if (isVerbatim) return String(value)
    const text = String(value).trim()
    if (text === '') return undefined
    return isText || choices.includes(text) ? text : readScalar(text, schema)
  }
}
