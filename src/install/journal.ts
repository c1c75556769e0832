import { randomBytes } from 'node:crypto'
import { existsSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod'
import { mapPooled } from '../support/collections.ts'
import { codeOf, failure, messageOf } from '../support/errors.ts'
import { ifExists, writeAtomically } from '../support/files.ts'
import { prettyJson } from '../support/json.ts'
import type { Reporter } from '../support/reporter.ts'
import { backupOf, backupWarning, move, nextBackupFolder, setAside } from './backups.ts'
import { foldersAbove } from './obstacles.ts'
import type { Plan, Step } from './plan.ts'
import {
  INSTALL_VERSION,
  type InstallRecord,
  pathSchema,
  readState,
  recordPath,
  recordSchema,
  statePath,
} from './record.ts'
import type { Stamps } from './stamps.ts'

const BLOCK_SIZE = 4096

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

export function journalOf(folder: string, plan: Plan, record: InstallRecord, rollback: boolean): Journal {
  const stepOf = ({ path, found, foreign }: Step) => ({ path, discard: foreign ? undefined : found })
  return {
    installVersion: INSTALL_VERSION,
    rollback,
    backups: nextBackupFolder(folder),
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

/** Commits an install, provided that the disk has the room that finishing it takes. */
export function commitJournal(folder: string, journal: Journal): void {
  const paths = [
    ...journal.write.map(({ path }) => path),
    ...[...journal.remove, ...journal.write].flatMap(({ path, discard }) =>
      discard === undefined && existsSync(join(folder, path)) ? backupOf(journal.backups, path).copy : [],
    ),
  ]
  const folders = new Set(paths.flatMap(foldersAbove)).size
  const size = 2 * Buffer.byteLength(prettyJson(journal)) + (folders + 2) * BLOCK_SIZE
  const reserve = join(stagedPath(folder), 'reserve')
  // Random, as some file systems compress.
  writeFileSync(reserve, randomBytes(size))
  saveJournal(folder, journal)
  rmSync(reserve)
}

function saveJournal(folder: string, journal: Journal): void {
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
): Promise<void> {
  // Judged now rather than when planning, as the game may have run since a kill.
  const rescue = async ({ path, discard }: Journal['remove'][number]) => {
    const found = await stamps.hashOf(path)
    if (found === undefined || found === discard) return
    const backup = backupOf(journal.backups, path)
    setAside(folder, backup)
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
    writeAtomically(recordPath(folder), prettyJson(journal.record))
  } catch (error) {
    if (!codeOf(error)) throw error
    const cure =
      codeOf(error) === 'ENOSPC'
        ? 'The disk is full: free some space.'
        : 'Stop the game and check the permissions.'
    const hint = `${cure} The next install into this folder completes it.`
    throw failure('INSTALL_UNFINISHED', `The install stopped halfway: ${messageOf(error)}`, hint)
  }
  rmSync(journalPath(folder))
}

/** The steps that a saved journal has yet to take. */
export async function remainingSteps(folder: string, { remove, write }: Journal, stamps: Stamps) {
  const staged = write.filter((_, n) => existsSync(stagedPath(folder, n)))
  return {
    remove,
    write: await mapPooled(staged, 4, async ({ path }) => ({ path, found: await stamps.hashOf(path) })),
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
