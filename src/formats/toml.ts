import { parse, TomlError } from 'smol-toml'
import type * as z from 'zod'
import { readLoosely } from '../definition/loose.ts'
import { usageError } from '../support/errors.ts'
import { refuseManyValues } from '../support/limits.ts'

const TOML_PARTS =
  /""".*?(?:"{3,5}|$)|'{3}.*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#[^\n]*|(?<![\w.:+-])(\d+(?:\.\d+)+|yes|no|True|False)(?=[ \t]*(?:[,\]}#\r\n]|$))/gs

/** Parses and checks another tool's TOML file, as `readLoosely` does. A syntax error shows its line. */
export function parseTomlLoosely<T>(schema: z.ZodType<T>, text: string, name: string): T {
  refuseManyValues(text, name)
  // An unquoted `1.20` would become 1.2.
  const quoted = text.replace(TOML_PARTS, (part, word) => (word ? `"${word}"` : part))
  try {
    return readLoosely(schema, parse(quoted), name)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const { line, column, message } = error
    const at = { file: name, line, column, text: text.split(/\r?\n/)[line - 1] ?? '' }
    throw usageError('INVALID_TOML', `${message.split('\n')[0]}.`, 'Correct this line.', at)
  }
}
