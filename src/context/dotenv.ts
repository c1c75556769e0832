import { type Place, usageError } from '../support/errors.ts'

export interface Assignment {
  key: string
  value: string
  at: Place
}

const ASSIGNMENT = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=\s*/

/** In double quotes a backslash escapes, except in a Windows path that is written with single ones. */
const QUOTED = /^(?:'([^']*)'|"((?:[a-z]:|\.\.?)\\(?!\\)[^"\n]*)"|"([^"\\]*(?:\\.[^"\\]*)*)")([^\n]*)/is

/**
 * Parses `KEY=value` lines. Values are never expanded, as CurseForge keys hold `$`. Libraries skip a
 * line that they cannot read; here it is an error, shown without the line, which may hold a key.
 */
export function parseDotenv(text: string, file: string): Assignment[] {
  const assignments: Assignment[] = []
  const lines = text.split(/\r\n?|\n/)
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? ''
    if (/^\s*(#|$)/.test(line)) continue
    const [start = '', key] = line.match(ASSIGNMENT) ?? []
    const at = { file, line: index + 1, column: 1, text: key ? `${key}=…` : '' }
    if (!key) throw usageError('INVALID_ENV', 'This line is not an assignment.', 'Write NAME=value.', at)
    const rest = line.slice(start.length)
    if (!/^["']/.test(rest)) {
      assignments.push({ key, value: rest.replace(/(^|\s)#.*/, '').trim(), at })
      continue
    }
    const quoted = rest.match(QUOTED) ?? [rest, ...lines.slice(index + 1)].join('\n').match(QUOTED)
    if (!quoted) throw usageError('INVALID_ENV', `The quote after ${key} is never closed.`, 'Close it.', at)
    const [written, single, path, double, after = ''] = quoted
    if (!/^\s*(#|;?\s*$)/.test(after)) {
      const hint = 'Put the whole value in one pair of quotes.'
      throw usageError('INVALID_ENV', `The value of ${key} goes on after its closing quote.`, hint, at)
    }
    const unescaped = double?.replace(/\\([n"\\])/g, (_, letter) => (letter === 'n' ? '\n' : letter))
    assignments.push({ key, value: single ?? path ?? unescaped ?? '', at })
    index += written.split('\n').length - 1
  }
  return assignments
}
