import { delimiter } from 'node:path'
import { isSwitchedOn } from '../context/environment.ts'
import type { Variables } from '../net/keys.ts'
import { usageError } from '../support/errors.ts'
import type { Flag } from './command.ts'

/** The value of each flag: from the command line, or else from its variable. Both are checked alike. */
export function readFlags<T>(flags: Flag[], given: Record<string, unknown>, env: Variables): T {
  const values = { ...given }
  for (const flag of flags) {
    const name = flag.flags.match(/--(?:no-)?([\w-]+)/)?.[1] ?? ''
    const key = name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase())
    const variable = `PACKWRIGHT_${name.toUpperCase().replaceAll('-', '_')}`
    const text = flag.variable ? env[variable]?.trim() : undefined
    if (given[key] !== undefined) values[key] = check(flag, given[key], `--${name}`)
    else if (text) values[key] = check(flag, fromVariable(flag, text), variable)
  }
  return values as T
}

function fromVariable({ flags, repeatable }: Flag, text: string): unknown {
  if (!flags.includes('<')) return isSwitchedOn(text)
  if (!repeatable) return text
  // Paths may hold spaces, and addresses hold colons.
  return text.split(flags.includes('<file>') ? new RegExp(`[,${delimiter}]`) : /[\s,]+/).filter(Boolean)
}

function check(flag: Flag, value: unknown, origin: string): unknown {
  if (Array.isArray(value)) return value.map((item) => check(flag, item, origin))
  if (typeof value !== 'string') return value
  const { choices, atLeast } = flag
  const refuse = (hint: string) => usageError('USAGE', `"${value}" is not a value for ${origin}.`, hint)
  if (choices && !choices.includes(value.toLowerCase())) throw refuse(`Choose from: ${choices.join(', ')}.`)
  if (atLeast === undefined) return choices ? value.toLowerCase() : value
  const isWhole = Number.isInteger(atLeast)
  const number = value.trim() === '' ? Number.NaN : Number(value)
  if (number >= atLeast && number < 2 ** 20 && (!isWhole || Number.isInteger(number))) return number
  throw refuse(`Give a ${isWhole ? 'whole ' : ''}number from ${atLeast} up.`)
}
