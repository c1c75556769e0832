// Metadata is written by hand and read by forgiving loaders, so a value of the wrong type counts as absent.

export type Fields = Record<string, unknown>

export function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Fields) : {}
}

/** A single value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value]
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? [])
}

export function requiredText(fields: Fields, key: string): string {
  const text = textOf(fields[key])
  if (!text) throw new Error(`it has no "${key}"`)
  return text
}

/** A placeholder that the jar's build left in says nothing about the version. */
export function versionOf(value: unknown): string | undefined {
  const text = textOf(value)
  return text && !/\$\{|^@\w+@$/.test(text) ? text : undefined
}

/** JSON as the loaders read it, which allows line breaks and other control characters inside strings. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    const repaired = (literal: string) =>
      literal
        .replace(/\\(.)/gs, (pair, next) => (/['\n]/.test(next) ? next : pair))
        .replace(/\p{Cc}/gu, escaped)
    return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/gs, repaired))
  }
}
