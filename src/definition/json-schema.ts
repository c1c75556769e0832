import * as z from 'zod'
import { entryOptionsSchema } from './entry-schema.ts'
import { aliasesOf, readTree } from './read.ts'
import { definitionSchema } from './schema.ts'
import { parseTree } from './tree.ts'
import type { Vocabulary } from './types.ts'

type JsonSchema = z.core.JSONSchema.BaseSchema

/** Marks a mapping between conversion and widening. */
const TAKES_TEXT = 'takesText'

const BOOLEAN_WORDS = '^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|[YyNn01])$'

/**
 * The definition's JSON Schema, for editors. It is the validator's, widened to what the reader takes before
 * it validates: empty values, unquoted numbers, yes and no, and one value for a list. A key that is only
 * loosely spelt is flagged, like one that is unknown.
 */
export function jsonSchemaOf(vocabulary: Pick<Vocabulary, 'kinds' | 'loaders'>): JsonSchema {
  const { $schema, ...root } = convert(definitionSchema(vocabulary))
  const pack = widen(root)
  const { variants = {}, ...keys } = propertiesOf(pack)
  const variant = variantIn(variants)
  for (const { key } of vocabulary.kinds) keys[key] = reference('entry-list')
  // The base and the variants share their keys, so each is defined once.
  const referring = (schema: JsonSchema) =>
    Object.fromEntries(
      Object.entries(propertiesOf(schema)).map(([key, own]) => [key, key in keys ? reference(key) : own]),
    )
  return {
    $schema,
    title: 'Packwright definition',
    ...pack,
    properties: {
      ...referring(pack),
      variants: { ...variants, additionalProperties: { ...variant, properties: referring(variant) } },
    },
    definitions: { ...keys, ...entryDefinitions() },
  }
}

function entryDefinitions(): Record<string, JsonSchema> {
  const item = {
    anyOf: [widen({ type: 'string' }), { type: 'object', additionalProperties: reference('entry-options') }],
  } satisfies JsonSchema
  return {
    'entry-list': { anyOf: [{ type: 'array', items: item }, item] },
    'entry-options': widen({ type: 'object', properties: propertiesOf(convert(entryOptionsSchema)) }),
  }
}

function convert(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) =>
      Object.assign(jsonSchema, lostInConversion(zodSchema as unknown as z.ZodType, jsonSchema)),
  })
}

/** A pattern's flag, other names for keys, and the one value that may stand for a mapping. */
function lostInConversion(schema: z.ZodType, { pattern, properties }: JsonSchema): JsonSchema {
  const patterns = (schema.def.checks ?? []).map(({ _zod }) => (_zod.def as { pattern?: RegExp }).pattern)
  if (pattern && patterns.some((one) => one?.ignoreCase)) return { pattern: caseless(pattern) }
  if (!properties) return {}
  const aliases = Object.entries(aliasesOf(schema)).map(([alias, key]) => [alias, properties[key]])
  const takesText = readTree(parseTree('text', ''), schema).problems.length === 0
  return {
    properties: { ...properties, ...Object.fromEntries(aliases) },
    ...(takesText && { [TAKES_TEXT]: true }),
  }
}

/** A pattern in JSON Schema has no flags, so both cases are spelt out. */
function caseless(pattern: string): string {
  return pattern.replace(/\\.|\[(?:\\.|[^\]])*\]|[a-z]/g, (token) => {
    if (token.startsWith('\\')) return token
    if (!token.startsWith('[')) return `[${token}${token.toUpperCase()}]`
    return token.replace(/\\.|[a-z](?:-[a-z])?/g, (part) =>
      part.startsWith('\\') ? part : part + part.toUpperCase(),
    )
  })
}

function reference(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` }
}

function propertiesOf({ properties }: JsonSchema): Record<string, JsonSchema> {
  return { ...(properties as Record<string, JsonSchema>) }
}

function variantIn(variants: JsonSchema): JsonSchema {
  const value = variants.additionalProperties as JsonSchema
  return value.anyOf?.find(({ properties }) => properties) ?? value
}

function widen({ description, [TAKES_TEXT]: takesText, ...schema }: JsonSchema): JsonSchema {
  const widened = widenType(schema)
  return {
    ...(description && { description }),
    ...(takesText ? { anyOf: [widened, widen({ type: 'string' })] } : widened),
  }
}

function widenType(schema: JsonSchema): JsonSchema {
  const inner = (child: unknown) => (typeof child === 'object' ? widen(child as JsonSchema) : child)
  const types = (...names: string[]) => ({ ...schema, type: [...names, 'null'] }) as unknown as JsonSchema
  const alternatives = schema.anyOf ?? schema.oneOf
  if (alternatives) return { anyOf: alternatives.filter(({ type }) => type !== 'null').map(widen) }
  if (schema.enum) return { enum: [...schema.enum, null] }
  switch ([schema.type].flat()[0]) {
    case 'string':
      return types('string', 'number', 'boolean')
    case 'boolean':
      return { ...types('boolean', 'string', 'integer'), pattern: BOOLEAN_WORDS, minimum: 0, maximum: 1 }
    case 'integer':
    case 'number':
      return { ...types(String(schema.type), 'string'), pattern: '^[0-9.]+$' }
    case 'array': {
      const items = inner(schema.items ?? {}) as JsonSchema
      return { anyOf: [{ ...schema, items }, items] }
    }
    case 'object': {
      const properties = Object.entries(schema.properties ?? {}).map(([key, child]) => [key, inner(child)])
      const additionalProperties = (inner(schema.additionalProperties) ?? false) as JsonSchema
      // An editor may leave YAML's merge key in the data.
      const known = schema.properties && {
        properties: Object.fromEntries(properties),
        patternProperties: { '^<<$': {} },
      }
      return { ...types('object'), ...known, additionalProperties }
    }
    default:
      return schema
  }
}
