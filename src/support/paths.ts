import { existsSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { usageError } from './errors.ts'

const DEVICE_NAME = /^(con|prn|aux|nul|com[1-9]|lpt[1-9]|conin\$|conout\$) *(\.|$)/i

/** Whether `path` uses forward slashes and stays inside its folder on every system. */
export function isSafePath(path: string): boolean {
  if (/[\p{Cc}\\]|^[a-z]:/iu.test(path)) return false
  return path.split('/').every((segment) => !/^[. ]*$/.test(segment))
}

export function isSafeFileName(name: string): boolean {
  return isSafePath(name) && !name.includes('/')
}

/** Returns a path that came from a site, lock or archive, unless it could leave its folder. */
export function requireSafePath(path: string, origin: string): string {
  if (isSafePath(path)) return path
  throw usageError(
    'UNSAFE_PATH',
    `${origin} has the path ${JSON.stringify(path)}, which could leave its folder.`,
    'A path must be relative, with forward slashes, and without ".." or control characters.',
  )
}

export function hasDeviceName(path: string): boolean {
  return path.split('/').some((segment) => DEVICE_NAME.test(segment))
}

/** Makes text usable in a file name: each unsafe character becomes `-`. */
export function toFileName(text: string): string {
  return text.replace(/[^\p{L}\p{M}\p{N}._+-]|^\.|(?<=\.)\./gu, '-')
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** `path` from `folder`, with forward slashes. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/')
}

/** An accent is one character or two, and only macOS takes both for the same name. */
export function spelledAsOnDisk(path: string): string {
  if (path.normalize('NFC') === path.normalize('NFD') || dirname(path) === path) return path
  const [folder, name] = [spelledAsOnDisk(dirname(path)), basename(path)]
  const spellings = [name, name.normalize('NFC'), name.normalize('NFD')]
  return spellings.map((spelling) => join(folder, spelling)).find(existsSync) ?? path
}
