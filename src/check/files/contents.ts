import { posix } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { parse as parseToml, TomlError } from 'smol-toml'
import type { Context } from '../../context/context.ts'
import type { PackFile } from '../../pack/types.ts'
import { type Content, readContent } from '../../store/content.ts'
import { relativePath } from '../../support/paths.ts'
import { decodeText, placeAt } from '../../support/text.ts'
import { notesOn } from '../notes.ts'
import type { Finding } from '../types.ts'
import { findJsonSlip, type Slip } from './lenient-json.ts'
import { findSecrets } from './secrets.ts'

/** What is wrong with some bytes, wherever they are. */
interface Flaw {
  code: 'BAD_JSON' | 'BAD_TOML' | 'SECRET'
  message: string
  line: number
  column: number
}

/** Larger files are data rather than settings, and are not read. Keep docs/limits.md in step. */
const LARGEST_FILE = 2 ** 23

const BINARY = /\.(jar|zip|gz|7z|png|jpe?g|gif|webp|ico|ogg|mp[34]|wav|[ot]tf|nbt|dat|mc[ar]|schem|class)$/i

const SYNTAX: Record<string, 'json' | 'toml'> = { '.json': 'json', '.mcmeta': 'json', '.toml': 'toml' }

/**
 * Syntax errors and secrets in local files. One note per `pack` holds the result for each content,
 * as a note for each of thousands of small files would cost more than reading them.
 */
export async function checkContents(files: PackFile[], pack: string, context: Context): Promise<Finding[]> {
  const notes = notesOn<Record<string, Flaw[]>>('checked-files', context)
  const before = notes.read(pack) ?? {}
  const now: Record<string, Flaw[]> = {}
  const findings: Finding[] = []
  for (const file of files) {
    const { content, path } = file
    if (!content || content.size > LARGEST_FILE || BINARY.test(path)) continue
    context.signal.throwIfAborted()
    const syntax = SYNTAX[posix.extname(path).toLowerCase()]
    const key = `${content.sha512.slice(0, 32)}${syntax ?? ''}`
    // Scanning is synchronous: without a pause, the compressor that runs beside it would starve.
    if (!before[key]) await setImmediate()
    now[key] ??= before[key] ?? flawsOf(await readContent(content), syntax)
    findings.push(...now[key].map((flaw) => describeFlaw(flaw, file, content, context)))
  }
  if (Object.keys(now).some((key) => !before[key])) notes.write(pack, now)
  return findings
}

function flawsOf(bytes: Buffer, syntax: 'json' | 'toml' | undefined): Flaw[] {
  const text = looseText(bytes)
  const flaw = (code: Flaw['code'], { offset, message }: Slip): Flaw => {
    const { line, column } = placeAt('', text, offset)
    return { code, message, line, column }
  }
  const slip = syntax === 'json' && findJsonSlip(text)
  return [
    ...(slip ? [flaw('BAD_JSON', slip)] : []),
    ...(syntax === 'toml' ? tomlFlaws(text) : []),
    ...findSecrets(text).map((secret) => flaw('SECRET', secret)),
  ]
}

/** The game reads past bytes that are not UTF-8, so they are no reason to stop. */
export function looseText(bytes: Buffer): string {
  try {
    return decodeText(bytes, '').text
  } catch {
    return bytes.toString().replace(/^\uFEFF/, '')
  }
}

function tomlFlaws(text: string): Flaw[] {
  try {
    parseToml(text, { integersAsBigInt: 'asNeeded' })
    return []
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const [message = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n')
    return [{ code: 'BAD_TOML', message, line: error.line, column: error.column }]
  }
}

/** No excerpt is shown, as any line of a setting may hold a secret. */
function describeFlaw(
  { code, message, line, column }: Flaw,
  { path, side }: PackFile,
  content: Content,
  { root }: Context,
): Finding {
  const at = { file: 'file' in content ? relativePath(root, content.file) : path, line, column, text: '' }
  const wording =
    code === 'SECRET'
      ? {
          message: `${path} holds ${message}, which would be published with the pack.`,
          hint: 'Remove it or exclude the file. If it has been shared already, revoke it.',
        }
      : {
          message: `${path} is not valid ${code.slice('BAD_'.length)}: ${message}.`,
          hint: 'Correct it, or the mod that reads it may crash or reset it.',
        }
  return { severity: 'warning', code, ...wording, side, path, at }
}
