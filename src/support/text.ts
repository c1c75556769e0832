import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { type Place, usageError } from './errors.ts'
import { ifExists } from './files.ts'
import { LIMITS, refuseAbove } from './limits.ts'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

/** Text with what is needed to write it back as it was saved. */
export interface TextFile {
  text: string
  encoding: Encoding
  bom: boolean
}

/** Reads a file that a person saved. `name` is how messages refer to it. */
export function readTextFile(
  path: string,
  name = path,
  limit: number = LIMITS.textBytes,
): TextFile | undefined {
  const stats = ifExists(() => statSync(path))
  if (!stats) return undefined
  if (stats.isDirectory()) throw usageError('NOT_A_FILE', `${name} is a folder.`, 'Name a file here.')
  refuseAbove(limit, stats.size, `bytes in ${name}`)
  return decodeText(readFileSync(path), name)
}

/** Decodes UTF-8 or UTF-16. A legacy code page cannot be told from another, so it is an error. */
export function decodeText(bytes: Buffer, name: string): TextFile {
  const encoding = encodingOf(bytes)
  const decoded = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
  const text = decoded.replace(/^\uFEFF+/, '')
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const at = placeAt(name, text, text.indexOf('\uFFFD'))
    throw usageError('BAD_ENCODING', 'This line is not UTF-8 text.', 'Save the file as UTF-8.', at)
  }
  return { text, encoding, bom: text !== decoded }
}

export function encodeText({ text, encoding, bom }: TextFile): Buffer {
  const bytes = Buffer.from(bom ? `\uFEFF${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

function encodingOf([first, second]: Buffer): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

export function placeAt(file: string, text: string, offset: number): Place {
  const before = text.slice(0, Math.max(0, offset))
  const start = before.lastIndexOf('\n') + 1
  const line = text.slice(start).match(/.*/)?.[0] ?? ''
  return { file, line: before.split('\n').length, column: before.length - start + 1, text: line }
}
