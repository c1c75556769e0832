import * as z from 'zod'
import type { Place, Problem } from '../support/errors.ts'
import { suggest } from '../support/words.ts'
import type { Pair, Tree } from './tree.ts'

/** What a schema accepts besides its own form. */
interface Leniency {
  /** Other names for an object's keys. */
  aliases?: Record<string, string>
  /** Rewrites a node before it is read. */
  reshape?: (tree: Tree, warn: (warning: Problem) => void) => Tree
}

export type KeyPath = PropertyKey[]

export interface Reading<T> {
  /** Undefined when there are problems. */
  data?: T
  problems: Problem[]
  warnings: Problem[]
  /** Where the value at `path` was written, or else the nearest one above it. */
  placeOf(path: KeyPath): Place
}

/** A registry, as it also answers for the copy that `describe` makes of a schema. */
const leniencies = z.registry<Leniency>()

export function lenient<T extends z.ZodType>(schema: T, leniency: Leniency): T {
  leniencies.add(schema as z.ZodType, leniency)
  return schema
}

export function aliasesOf(schema: z.ZodType): Record<string, string> {
  return leniencies.get(schema)?.aliases ?? {}
}

/** Keys match whatever their case, and with or without `_` and `-`. */
export function squashKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '')
}

/**
 * Reads a tree as `schema` describes it, the way people write YAML: loosely spelt keys, `yes` and `no`,
 * empty items, and one value for a list of one. The schema then validates the cleaned data.
 */
export function readTree<T>(root: Tree, rootSchema: z.ZodType<T>): Reading<T> {
  const places = new Map<string, Place>()
  const warnings: Problem[] = []
  const warn = (warning: Problem) => void warnings.push(warning)

  function read(written: Tree, schema: z.ZodType, path: KeyPath): unknown {
    const tree = leniencies.get(schema)?.reshape?.(written, warn) ?? written
    places.set(JSON.stringify(path), tree.at)
    if (schema instanceof z.ZodNullable && tree.type === 'empty') return null
    if (
      schema instanceof z.ZodOptional ||
      schema instanceof z.ZodNullable ||
      schema instanceof z.ZodDefault
    ) {
      return read(tree, schema.unwrap() as z.ZodType, path)
    }
    if (tree.type === 'empty') return undefined
    if (schema instanceof z.ZodUnion)
      return read(tree, chooseOption(tree, schema.options as z.ZodType[]), path)
    if (schema instanceof z.ZodArray) {
      const items = tree.type === 'list' ? tree.items.filter((item) => item.type !== 'empty') : [tree]
      return items.map((item, index) => read(item, schema.element as z.ZodType, [...path, index]))
    }
    if (tree.type === 'text') return readScalar(tree.text, schema)
    if (tree.type === 'list') return []
    if (schema instanceof z.ZodObject)
      return readPairs(knownPairs(tree.pairs, schema), (key) => schema.shape[key], path)
    if (schema instanceof z.ZodRecord) return readPairs(tree.pairs, () => schema.valueType as z.ZodType, path)
    return {}
  }

  function knownPairs(pairs: Pair[], schema: z.ZodObject): Pair[] {
    const keys = Object.keys(schema.shape)
    const names = [...Object.entries(aliasesOf(schema)), ...keys.map((key) => [key, key])]
    return pairs.flatMap((pair) => {
      const key = names.find(([name = '']) => squashKey(name) === squashKey(pair.key))?.[1]
      if (key) return { ...pair, key }
      warn({
        code: 'UNKNOWN_KEY',
        message: `Unknown key "${pair.key}".`,
        hint: suggest(pair.key, keys),
        at: pair.at,
      })
      return []
    })
  }

  function readPairs(pairs: Pair[], schemaOf: (key: string) => z.ZodType, path: KeyPath): object {
    const last = new Map<string, Pair>()
    for (const pair of pairs) {
      const earlier = last.get(pair.key)
      if (earlier && !earlier.merged) {
        const message = `"${pair.key}" is also set on line ${earlier.at.line}. The last one wins.`
        warn({ code: 'REPEATED_KEY', message, hint: 'Remove one of them.', at: pair.at })
      }
      last.set(pair.key, pair)
    }
    const values = [...last].map(([key, pair]) => [key, read(pair.value, schemaOf(key), [...path, key])])
    return Object.fromEntries(values.filter(([, value]) => value !== undefined))
  }

  const placeOf = (path: KeyPath): Place =>
    places.get(JSON.stringify(path)) ?? (path.length > 0 ? placeOf(path.slice(0, -1)) : root.at)
  const result = rootSchema.safeParse(read(root, rootSchema, []) ?? {}, { error: explainIssue })
  const problems = flatten(result.error?.issues ?? []).map(({ path, message }) => ({
    code: 'INVALID_VALUE',
    message: `${path.findLast((key) => typeof key === 'string') ?? 'The definition'} ${message}`,
    hint: 'docs/definition.md describes every key.',
    at: placeOf(path),
  }))
  return { data: result.data, problems, warnings, placeOf }
}

/** Text as the boolean, number or choice that `schema` wants. Other text stays, for the schema to refuse. */
export function readScalar(text: string, schema: z.ZodType): unknown {
  if (schema instanceof z.ZodBoolean) {
    return /^(true|yes|on|y|1)$/i.test(text) ? true : /^(false|no|off|n|0)$/i.test(text) ? false : text
  }
  if (schema instanceof z.ZodNumber) return Number.isNaN(Number(text)) ? text : Number(text)
  if (schema instanceof z.ZodEnum)
    return schema.options.find((o) => squashKey(String(o)) === squashKey(text)) ?? text
  return text
}

function chooseOption(tree: Tree, options: z.ZodType[]): z.ZodType {
  const isList = (option: z.ZodType) => option instanceof z.ZodArray
  const fits = (option: z.ZodType) => {
    if (tree.type === 'text') return option.safeParse(readScalar(tree.text, option)).success
    return tree.type === 'list'
      ? isList(option)
      : option instanceof z.ZodObject || option instanceof z.ZodRecord
  }
  return options.find(fits) ?? options.find(isList) ?? z.string()
}

const TYPE_NAMES: Record<string, string> = {
  string: 'one value, not a list or mapping',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
  array: 'a list',
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
}

function explainIssue(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing.'
  const given = typeof issue.input === 'string' ? `, not "${issue.input}"` : ''
  if (issue.code === 'invalid_type') return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}${given}.`
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}${given}.`
  if (issue.code === 'invalid_key') return issue.issues[0]?.message ?? 'is not a valid name.'
  return 'does not have the right form.'
}

/** For a union, the issues of the option that got furthest. */
function flatten(issues: z.core.$ZodIssue[], above: KeyPath = []): { path: KeyPath; message: string }[] {
  return issues.flatMap((issue) => {
    const path = [...above, ...issue.path]
    const deeper =
      issue.code === 'invalid_union' && issue.errors.find((list) => list.some((i) => i.path.length > 0))
    return deeper ? flatten(deeper, path) : { path, message: issue.message }
  })
}
