import { usageError } from '../support/errors.ts'

/** `1.<version>.<publisher>.<type>.<name>`. Different versions can share an id, so it is never an identity. */
export interface ManifestIdParts {
  /** A whole number, or numbers joined by single dots. Default: 0. */
  version?: string | number
  publisher: string
  type: string
  name: string
}

export type ManifestIdValidation = { valid: true } | { valid: false; reason: string }

export const CONTENT_TYPES: readonly string[] = [
  ...['modpack', 'mod', 'resourcepack', 'shader', 'datapack', 'plugin', 'addon'],
  ...['gameinstallation', 'gameclient', 'patch', 'map', 'mappack', 'languagepack'],
]

const SCHEMA_VERSION = 1
const NUMBER = /^\d+$/
const WORDS = /^[a-z0-9]+([-_][a-z0-9]+)*$/

/** The same parts give the same id on every system. Parts that cannot make a valid one are an error. */
export function generateManifestId({ version = 0, publisher, type, name }: ManifestIdParts): string {
  const segments = [normalizeManifestVersion(version), ...[publisher, type, name].map(toSegment)]
  const id = [SCHEMA_VERSION, ...segments].join('.')
  const validation = validateManifestId(id)
  if (validation.valid) return id
  throw usageError('INVALID_ID', `"${id}" is not a manifest id: ${validation.reason}.`)
}

export function validateManifestId(id: string): ManifestIdValidation {
  const segments = id.split('.')
  const [schema = '', version = '', publisher = '', type = '', name = ''] = segments
  const rules: [boolean, string][] = [
    [segments.length === 5, `it has ${segments.length} segments instead of 5`],
    [NUMBER.test(schema), 'the schema version is not a number'],
    [NUMBER.test(version), 'the version is not a number'],
    [WORDS.test(publisher), 'the publisher is not lower-case letters and digits, joined by - or _'],
    [CONTENT_TYPES.includes(type), `the type is not one of ${CONTENT_TYPES.join(', ')}`],
    [WORDS.test(name), 'the name is not lower-case letters and digits, joined by - or _'],
  ]
  const reason = rules.find(([holds]) => !holds)?.[1]
  return reason ? { valid: false, reason } : { valid: true }
}

/** Removes the dots: `1.08` is `108`. Letters, signs and empty parts are an error. */
export function normalizeManifestVersion(version: string | number): string {
  const isWhole = typeof version !== 'number' || Number.isSafeInteger(version)
  if (isWhole && /^\d+(\.\d+)*$/.test(String(version))) return String(version).replaceAll('.', '')
  throw usageError(
    'INVALID_ID',
    `"${version}" cannot be the version of a manifest id.`,
    'Give a whole number, or text such as "1.08".',
  )
}

/** Empty for text without a Latin letter or digit. */
export function toSegment(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, (gap) => (gap === '_' ? gap : '-'))
    .replace(/^[-_]|[-_]$/g, '')
}
