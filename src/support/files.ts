import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { dirname, join } from 'node:path'
import { codeOf } from './errors.ts'

/** The result of a file operation, or undefined when the file is not there. */
export function ifExists<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
    throw error
  }
}

/** Size, times and inode: equal stamps mean that the file has not been touched. */
export function stampOf(path: string): string | undefined {
  const stats = ifExists(() => statSync(path, { throwIfNoEntry: false }))
  return stats && `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`
}

/** Reads a note that can be made again, so a missing or damaged one is simply absent. */
export function readNote<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) ?? undefined
  } catch {
    return undefined
  }
}

export function writeAtomically(path: string, data: string | Uint8Array): void {
  writeTogether([{ path, data }])
}

/** Writes every file under a temporary name before the first takes its place. */
export function writeTogether(files: { path: string; data: string | Uint8Array }[]): void {
  const staged = files.map((file) => ({ ...file, temporary: temporaryPath(dirname(file.path)) }))
  try {
    for (const folder of new Set(files.map(({ path }) => dirname(path)))) removeAbandoned(folder)
    for (const { path, temporary, data } of staged) {
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(temporary, data, { mode: statSync(path, { throwIfNoEntry: false })?.mode })
    }
    for (const { path, temporary } of staged) renameSync(temporary, path)
  } catch (error) {
    for (const { temporary } of staged) ifExists(() => rmSync(temporary))
    throw error
  }
}

export const TEMPORARY_PREFIX = '.packwright-tmp-'

const DAY = 86_400_000
const machine = hostname().replace(/\W/g, '').slice(0, 24)
const run = Math.random().toString(36).slice(2, 8)
let serial = 0

/** A fresh name in `folder` that says which process owns it. */
export function temporaryPath(folder: string): string {
  return join(folder, `${TEMPORARY_PREFIX}${machine}-${process.pid}-${run}${serial++}`)
}

/** The temporary files that killed runs left in `folder`. Those of another machine or container count after a day. */
export function abandonedIn(folder: string): string[] {
  const own = `${TEMPORARY_PREFIX}${machine}-`
  const isAbandoned = (name: string) =>
    name.startsWith(own)
      ? !isRunning(Number.parseInt(name.slice(own.length), 10))
      : Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > DAY
  return (ifExists(() => readdirSync(folder)) ?? [])
    .filter((name) => name.startsWith(TEMPORARY_PREFIX) && isAbandoned(name))
    .map((name) => join(folder, name))
}

export function removeAbandoned(folder: string): void {
  for (const path of abandonedIn(folder)) rmSync(path, { recursive: true, force: true })
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
