import { KEY_VARIABLES, type Variables } from '../net/keys.ts'
import { type Place, usageError } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import type { Expandable } from './types.ts'

const FORMS =
  'Write ${NAME}, ${NAME:-default}, ${NAME-default} or ${NAME:?message}, and $$ for a dollar sign.'

/** Expands variables as a shell would. A value is never expanded again; a default is. */
export function expand({ text, at }: Expandable, env: Variables, depth = 0): string {
  refuseAbove(LIMITS.yamlDepth, depth, 'levels of defaults in a variable')
  let result = ''
  for (let index = 0; index < text.length; index++) {
    if (text.startsWith('${', index)) {
      const end = closingBrace(text, index, at)
      result += substitute({ text: text.slice(index + 2, end), at }, env, depth)
      refuseAbove(LIMITS.expandedCharacters, result.length, 'characters in a value with variables')
      index = end
    } else {
      result += text[index]
      if (text.startsWith('$$', index)) index++
    }
  }
  return result
}

/** The names of the variables that `text` may read. */
export function variablesIn(text: string): string[] {
  return text.match(/(?<=\$\{)\w+/g) ?? []
}

function closingBrace(text: string, start: number, at?: Place): number {
  let open = 0
  for (const { 0: token, index } of text.slice(start).matchAll(/\$\$|\$\{|\}/g)) {
    if (token === '${') open++
    if (token === '}' && --open === 0) return start + index
  }
  throw usageError('INVALID_VARIABLE', 'This ${ is never closed.', FORMS, at)
}

function substitute({ text, at }: Expandable, env: Variables, depth: number): string {
  const [, name, colon, operator, rest = ''] = text.match(/^([A-Za-z_]\w*)(?:(:?)([-?])(.*))?$/s) ?? []
  if (!name) throw usageError('INVALID_VARIABLE', `\${${text}} is not a variable.`, FORMS, at)
  if (KEY_VARIABLES.includes(name)) {
    throw usageError(
      'INVALID_VARIABLE',
      `${name} is a key, and would end up in the artifacts.`,
      'Remove it here.',
      at,
    )
  }
  const value = Object.hasOwn(env, name) ? env[name] : undefined
  if (value !== undefined && !(colon && value === '')) return value
  if (operator === '-') return expand({ text: rest, at }, env, depth + 1)
  const hint = `Set it in the environment or in .env, or write \${${name}:-default}.`
  throw usageError('UNSET_VARIABLE', `${name} is not set${rest ? `: ${rest}` : '.'}`, hint, at)
}
