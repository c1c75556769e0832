import { constants, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { resolveUserPath } from '../../../context/context.ts'
import type { Project } from '../../../project/project.ts'
import { kindNamed } from '../../../resolve/wish.ts'
import { parseAddress } from '../../../sources/lookup.ts'
import { usageError } from '../../../support/errors.ts'
import { isInside, relativePath } from '../../../support/paths.ts'
import { decodeSegment, isHttpUrl } from '../../../support/urls.ts'
import type { Addition } from './types.ts'

export interface FileRules {
  project: Project
  /** The absolute folder of the definition file that gets the entry. */
  folder: string
  type?: string
  /** The kind of a jar. */
  usualKind: string
}

/** The entry for a download address or a local file. Undefined when `text` is neither. */
export function fileAddition(text: string, rules: FileRules): Addition | undefined {
  const { root, sources } = rules.project.context
  if (isHttpUrl(text)) {
    const url = new URL(text)
    if (!/\.(jar|zip)$/i.test(url.pathname) && parseAddress(url, sources)) return undefined
    if (url.username || url.password) {
      const hint = 'Download the file, and add that.'
      throw usageError('INVALID_ENTRY', 'The address holds a password, which would end up in the pack.', hint)
    }
    const name = decodeSegment(basename(url.pathname)) || url.hostname
    return { kind: kindOf(name, rules), slug: slugOf(name), options: { url: text } }
  }
  const file = resolveUserPath(root, text)
  const isFile = statSync(file, { throwIfNoEntry: false })?.isFile()
  const looksLikePath = /^([.~]{0,2}|[a-z]:)[\\/]|^[^@:]*\.(jar|zip)$/i.test(text)
  if (!isFile && looksLikePath) {
    throw usageError('NO_SUCH_FILE', `There is no file ${text}.`, `Paths start at ${root}.`)
  }
  return isFile && (looksLikePath || extname(text)) ? localAddition(file, rules) : undefined
}

function localAddition(file: string, rules: FileRules): Addition {
  const { folder, project } = rules
  const name = basename(file)
  const entry = { kind: kindOf(name, rules), slug: slugOf(name) }
  if (isInside(project.context.root, file)) return { ...entry, options: { path: relativePath(folder, file) } }
  const path = `${isJar(name) ? 'jars' : kindNamed(entry.kind, project.catalog.kinds).key}/${name}`
  const to = join(folder, path)
  if (!existsSync(to)) return { ...entry, options: { path }, copy: { from: file, to } }
  if (readFileSync(to).equals(readFileSync(file))) return { ...entry, options: { path } }
  throw usageError('FILE_EXISTS', `The project has another ${path}.`, 'Rename or delete one of the two.')
}

function kindOf(name: string, { type, usualKind, project }: FileRules): string {
  if (type || isJar(name)) return type ?? usualKind
  const kinds = project.catalog.kinds.map((kind) => kind.name).join(', ')
  throw usageError(
    'UNKNOWN_KIND',
    `The name ${name} does not say what it is.`,
    `Add --type with one of: ${kinds}.`,
  )
}

function isJar(name: string): boolean {
  return /\.jar$/i.test(name)
}

/** `Better_HUD-1.2.jar` is `better-hud`, so that a later version takes the same entry. */
function slugOf(name: string): string {
  const stem = basename(name, extname(name)).toLowerCase()
  const words = stem.replace(/(?<=.)[-_+ ]+(mc|v)?\d+\.\d.*$/, '').match(/[\p{L}\p{N}]+/gu)
  return words?.join('-') ?? 'file'
}

/** Has the files from outside in the project while `work` runs, and takes them out again if it fails. */
export async function withCopies<T>(additions: Addition[], work: () => Promise<T>): Promise<T> {
  const made: string[] = []
  try {
    for (const { from, to } of additions.flatMap(({ copy }) => copy ?? [])) {
      const newFolder = mkdirSync(dirname(to), { recursive: true })
      if (newFolder) made.push(newFolder)
      copyFileSync(from, to, constants.COPYFILE_EXCL)
      made.push(to)
    }
    return await work()
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true })
    throw error
  }
}
