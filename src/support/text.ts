import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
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
  return decodeText(stats.isFile() ? readFileSync(path) : readPipe(path, name, limit), name)
}

/** A pipe or device has no size to judge it by. */
function readPipe(path: string, name: string, limit: number): Buffer {
  const [fd, buffer] = [openSync(path, 'r'), Buffer.allocUnsafe(limit + 1)]
  try {
    for (let size = 0; ; ) {
      const read = readSync(fd, buffer, size, buffer.length - size, null)
      if (read === 0) return buffer.subarray(0, size)
      size += read
      refuseAbove(limit, size, `bytes in ${name}`)
    }
  } finally {
    closeSync(fd)
  }
}

/** Decodes UTF-8 or UTF-16. A legacy code page cannot be told from another, so it is an error. */
export function decodeText(bytes: Buffer, name: string): TextFile {
  const encoding = encodingOf(bytes)
  const decoded = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
  const text = decoded.replace(/^\uFEFF+/, '')
  const refuse = (offset: number, message: string) =>
    // Without the line itself, which may hold a key.
    usageError('BAD_ENCODING', message, 'Save the file as UTF-8.', {
      ...placeAt(name, text, offset),
      text: '',
    })
  const lost = text.indexOf('\uFFFD')
  if (lost >= 0 && !encodeText({ text: decoded, encoding, bom: false }).equals(bytes))
    throw refuse(lost, `This line is not ${encoding === 'utf-8' ? 'UTF-8' : 'UTF-16'} text.`)
  if (text.includes('\0'))
    throw refuse(
      text.indexOf('\0'),
      'This line holds zero bytes: it is binary, UTF-32, or UTF-16 added to a UTF-8 file.',
    )
  return { text, encoding, bom: text !== decoded }
}

export function encodeText({ text, encoding, bom }: TextFile): Buffer {
  const bytes = Buffer.from(bom ? `\uFEFF${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

/** Text with LF line ends, in the encoding and with the line ends of the file at `path`, if there is one. */
export function encodeLike(path: string, text: string): Buffer {
  const saved = readTextFile(path)
  if (!saved) return Buffer.from(text)
  return encodeText({ ...saved, text: /^[^\n]*\r\n/.test(saved.text) ? text.replaceAll('\n', '\r\n') : text })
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
