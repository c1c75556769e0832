import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, type Problem } from '../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath } from '../support/files.ts'
import { STATE_FOLDER, statePath } from './record.ts'
import type { Backup } from './types.ts'

/** Each install has a numbered folder of its own, so no backup replaces another. */
export function nextBackupFolder(folder: string): string {
  const taken = (ifExists(() => readdirSync(statePath(folder, 'backups'))) ?? []).map(Number)
  return `${STATE_FOLDER}/backups/${Math.max(0, ...taken.filter(Number.isInteger)) + 1}`
}

export function backupOf(backupFolder: string, path: string): Backup {
  return { path, copy: `${backupFolder}/${path}` }
}

export function backupWarning({ path, copy }: Backup): Problem {
  return {
    code: 'EDITED_FILE',
    message: `${path} was edited or added outside Packwright, and gives way to the pack. A copy goes to ${copy}.`,
    hint: 'Put the change in the pack, or list the file under `preserve`.',
  }
}

export function setAside(folder: string, { path, copy }: Backup): void {
  move(join(folder, path), join(folder, copy))
}

/** `to` appears whole or not at all, also in a subfolder that is a mount of its own, as in a container. */
export function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true })
  try {
    renameSync(from, to)
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error
    removeAbandoned(dirname(to))
    const temporary = temporaryPath(dirname(to))
    copyFileSync(from, temporary)
    renameSync(temporary, to)
    rmSync(from)
  }
}
