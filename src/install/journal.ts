import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as z from 'zod'
import { codeOf, failure, messageOf, type Problem } from '../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath, writeAtomically } from '../support/files.ts'
import { prettyJson } from '../support/json.ts'
import type { Reporter } from '../support/reporter.ts'
import { foldersAbove } from './obstacles.ts'
import type { Plan, Step } from './plan.ts'
import {
  INSTALL_VERSION,
  type InstallRecord,
  pathSchema,
  readState,
  recordPath,
  recordSchema,
  STATE_FOLDER,
  statePath,
} from './record.ts'
import type { Stamps } from './stamps.ts'
import type { InstallResult } from './types.ts'

/** `discard` is the hash of the one content that may be lost at that path. */
const stepSchema = z.object({ path: pathSchema, discard: z.string().optional() })

const journalSchema = z.object({
  installVersion: z.literal(INSTALL_VERSION),
  rollback: z.boolean(),
  backups: pathSchema,
  remove: z.array(stepSchema),
  write: z.array(stepSchema.extend({ sha512: z.string() })),
  record: recordSchema,
})

/**
 * Saving the journal commits an install: before that the game's files are untouched, and after it every
 * new file is staged in the folder, so that any run can finish the job without the store or the network.
 */
export type Journal = z.infer<typeof journalSchema>

export type Backup = InstallResult['backups'][number]

export function journalOf(folder: string, plan: Plan, record: InstallRecord, rollback: boolean): Journal {
  const stepOf = ({ path, found, foreign }: Step) => ({ path, discard: foreign ? undefined : found })
  const taken = (ifExists(() => readdirSync(statePath(folder, 'backups'))) ?? []).map(Number)
  return {
    installVersion: INSTALL_VERSION,
    rollback,
    backups: `${STATE_FOLDER}/backups/${Math.max(0, ...taken.filter(Number.isInteger)) + 1}`,
    remove: plan.remove.map(stepOf),
    write: plan.write.map((step) => ({ ...stepOf(step), sha512: step.file.sha512 })),
    record,
  }
}

export function readJournal(folder: string): Journal | undefined {
  return readState(journalPath(folder), journalSchema)
}

export function hasJournal(folder: string): boolean {
  return existsSync(journalPath(folder))
}

export function saveJournal(folder: string, journal: Journal): void {
  writeAtomically(journalPath(folder), JSON.stringify(journal))
}

function journalPath(folder: string): string {
  return statePath(folder, 'journal.json')
}

/** Where the file of a journal's n-th write waits, or without `n` the folder of all. */
export function stagedPath(folder: string, n?: number): string {
  return statePath(folder, 'staged', String(n ?? ''))
}

/** Carries out a saved journal. It can be cut short anywhere and started again. */
export async function finish(
  folder: string,
  journal: Journal,
  stamps: Stamps,
  { warn }: Reporter,
): Promise<Backup[]> {
  const backups: Backup[] = []
  // Judged now rather than when planning, as the game may have run since a kill.
  const rescue = async ({ path, discard }: Journal['remove'][number]) => {
    const found = await stamps.hashOf(path)
    if (found === undefined || found === discard) return
    const backup = backupOf(journal, path)
    move(join(folder, path), join(folder, backup.copy))
    backups.push(backup)
    warn(backupWarning(backup))
  }
  try {
    for (const step of journal.remove) {
      await rescue(step)
      ifExists(() => rmSync(join(folder, step.path)))
      removeEmptyFolders(folder, step.path)
    }
    // A new file may take a removed one's place, so removals must not be repeated once writing has begun.
    if (journal.remove.length > 0) saveJournal(folder, { ...journal, remove: [] })
    for (const [n, step] of journal.write.entries()) {
      if (!existsSync(stagedPath(folder, n))) continue
      await rescue(step)
      move(stagedPath(folder, n), join(folder, step.path))
      stamps.note(step.path, step.sha512)
    }
  } catch (error) {
    if (!codeOf(error)) throw error
    const hint = 'Stop the game and check the permissions. The next install into this folder completes it.'
    throw failure('INSTALL_UNFINISHED', `The install stopped halfway: ${messageOf(error)}`, hint)
  }
  writeAtomically(recordPath(folder), prettyJson(journal.record))
  rmSync(journalPath(folder))
  return backups
}

export function backupOf({ backups }: Journal, path: string): Backup {
  return { path, copy: `${backups}/${path}` }
}

export function backupWarning({ path, copy }: Backup): Problem {
  return {
    code: 'EDITED_FILE',
    message: `${path} was edited or added outside Packwright, and gives way to the pack. A copy goes to ${copy}.`,
    hint: 'Put the change in the pack, or list the file under `preserve`.',
  }
}

/** A subfolder may be a mount of its own, as in a container. */
function move(from: string, to: string): void {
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

function removeEmptyFolders(folder: string, path: string): void {
  for (const above of foldersAbove(path).reverse()) {
    try {
      rmdirSync(join(folder, above))
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') return
    }
  }
}
