import * as z from 'zod'
import { entryOptionsSchema } from './entry-schema.ts'
import { definitionSchema } from './schema.ts'
import type { Vocabulary } from './types.ts'

type JsonSchema = z.core.JSONSchema.BaseSchema

const BOOLEAN_WORDS = '^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|[YyNn01])$'

/**
 * The definition's JSON Schema, for editors. It is the validator's, widened to what the reader takes before
 * it validates: empty values, unquoted numbers, yes and no, and one value for a list. A key that is only
 * loosely spelt is flagged, like one that is unknown.
 */
export function jsonSchemaOf(vocabulary: Pick<Vocabulary, 'kinds' | 'loaders'>): JsonSchema {
  const convert = (schema: z.ZodType) =>
    z.toJSONSchema(schema, { target: 'draft-7', io: 'input', unrepresentable: 'any' })
  const { $schema, ...root } = convert(definitionSchema(vocabulary))
  const { properties: options = {} } = convert(entryOptionsSchema)
  const optionsSchema = widen({
    type: 'object',
    properties: { ...options, ignoreddeps: options.ignoreddependencies ?? {} },
  })
  const item = { type: ['string', 'number', 'object', 'null'], additionalProperties: reference('options') }
  const entries = { anyOf: [{ type: 'array', items: item }, item] }

  const pack = widen(root)
  const lists = Object.fromEntries(vocabulary.kinds.map(({ key }) => [key, reference('entries')]))
  const properties: Record<string, JsonSchema> = {
    ...(pack.properties as Record<string, JsonSchema>),
    ...lists,
  }
  const variant = objectIn(properties.variants?.additionalProperties as JsonSchema)
  // A variant has the base's keys, which are referred to rather than repeated.
  const shared = Object.entries(variant.properties ?? {}).map(([key, own]) => [
    key,
    key in properties ? { $ref: `#/properties/${key}` } : own,
  ])
  const variants = {
    ...properties.variants,
    additionalProperties: { ...variant, properties: Object.fromEntries(shared) },
  }
  return {
    $schema,
    title: 'Packwright definition',
    ...pack,
    properties: { ...properties, variants },
    definitions: { entries, options: optionsSchema },
  } as JsonSchema
}

function reference(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` }
}

function objectIn(schema: JsonSchema): JsonSchema {
  return schema.anyOf?.find(({ properties }) => properties) ?? schema
}

function widen({ description, ...schema }: JsonSchema): JsonSchema {
  return { ...(description && { description }), ...widenType(schema) }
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
