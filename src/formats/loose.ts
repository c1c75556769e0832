import * as z from 'zod'
import { squashKey } from '../definition/read.ts'
import { parseJson, validate } from '../support/json.ts'

const HINT = 'Check that this is the right file, or export it again.'

/** Parses and checks another tool's JSON file, as `readLoosely` does. */
export function parseJsonLoosely<T>(schema: z.ZodType<T>, text: string, name: string): T {
  return readLoosely(schema, parseJson(text, name, HINT), name)
}

/**
 * Checks the data of another tool's file, which people also edit by hand: keys and choices match in any
 * case, spaces around values are dropped, and so are empty values.
 */
export function readLoosely<T>(schema: z.ZodType<T>, data: unknown, name: string): T {
  return validate(schema, tidy(data, schema), name, HINT)
}

function tidy(value: unknown, schema: unknown): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return tidy(value, schema.unwrap())
  if (value === null || value === undefined) return undefined
  if (typeof value !== 'object') return tidyScalar(String(value).trim(), schema)
  if (Array.isArray(value))
    return schema instanceof z.ZodArray ? value.flatMap((item) => tidy(item, schema.element) ?? []) : value
  if (schema instanceof z.ZodRecord) return tidyPairs(value, (key) => [key.trim(), schema.valueType])
  if (!(schema instanceof z.ZodObject)) return value
  const fields = Object.entries(schema.shape)
  return tidyPairs(value, (key) => fields.find(([known]) => squashKey(known) === squashKey(key)))
}

function tidyPairs(object: object, fieldOf: (key: string) => [string, unknown] | undefined): object {
  const pairs = Object.entries(object).flatMap(([written, value]) => {
    const [key, schema] = fieldOf(written) ?? []
    return key === undefined ? [] : [[key, tidy(value, schema)]]
  })
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined))
}

function tidyScalar(text: string, schema: unknown): unknown {
  if (text === '') return undefined
  if (schema instanceof z.ZodNumber) return Number(text)
  if (schema instanceof z.ZodBoolean) return /^(true|false)$/i.test(text) ? /^t/i.test(text) : text
  if (schema instanceof z.ZodEnum)
    return schema.options.find((option) => squashKey(String(option)) === squashKey(text)) ?? text
  return text
}
