import { parse, TomlError } from 'smol-toml'
import type * as z from 'zod'
import { usageError } from '../support/errors.ts'
import { readLoosely } from './loose.ts'

/** Parses and checks another tool's TOML file, as `readLoosely` does. A syntax error shows its line. */
export function parseTomlLoosely<T>(schema: z.ZodType<T>, text: string, name: string): T {
  try {
    return readLoosely(schema, parse(text), name)
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const { line, column, message } = error
    const at = { file: name, line, column, text: text.split(/\r?\n/)[line - 1] ?? '' }
    throw usageError('INVALID_TOML', `${message.split('\n')[0]}.`, 'Correct this line.', at)
  }
}
