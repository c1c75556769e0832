import type { Context } from '../../context/context.ts'
import { enabledEntries } from '../../definition/types.ts'
import type { Lock } from '../../lock/types.ts'
import { metadataOf } from '../../pack/metadata.ts'
import { isFrozen, readLockState } from '../../project/locking.ts'
import { assemble, lockedPack, selectVariants } from '../../project/packs.ts'
import { openProject, type Project } from '../../project/project.ts'
import { PackwrightError } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import { count, listSome } from '../../support/words.ts'
import { type DoctorCheck, examine, found, ok } from './checks.ts'

export interface ExaminedProject {
  checks: DoctorCheck[]
  /** Each is undefined when it cannot be read. */
  project?: Project
  lock?: Lock
}

/** The definition with its files, and the lock. Needs no network. */
export async function examineProject(context: Context): Promise<ExaminedProject> {
  const read: Omit<ExaminedProject, 'checks'> = {}
  const unreadable = await examine('definition', async () => {
    read.project = await openProject(context)
    return []
  })
  const { project } = read
  if (!project) return { checks: unreadable }

  const lockChecks = await examine('lock', async () => {
    const state = await readLockState(project)
    const { lock, stale, conflicted, adopted } = state
    const name = adopted ? "packmaker's lock" : relativePath(context.root, project.lockPath)
    if (lock && stale.length === 0) {
      read.lock = lock
      return [ok(`${name} matches the definition, with ${count(lock.entries.length, 'entry', 'entries')}.`)]
    }
    const message = lock
      ? `${name} does not match the definition: ${listSome(stale, 3)}`
      : `There is no ${name}.`
    const problem = { code: 'STALE_LOCK', message, hint: 'Run `packwright lock`.' }
    return [found(conflicted || isFrozen(project, state) ? 'error' : 'warning', problem)]
  })
  const definitionChecks = await examine('definition', async () => {
    if (read.lock) await readLocalFiles(project, read.lock)
    const names = project.definitionPaths.map((path) => relativePath(context.root, path)).join(', ')
    const entries = count(enabledEntries(project.definition).length, 'entry', 'entries')
    const warnings = context.reporter.warnings().map((warning) => found('warning', warning))
    return warnings.length > 0 ? warnings : [ok(`${names} is valid, with ${entries}.`)]
  })
  return { ...read, checks: [...definitionChecks, ...lockChecks] }
}

/** A version that only a release sets is no fault, but templates cannot be tried without it. */
async function readLocalFiles(project: Project, lock: Lock): Promise<void> {
  for (const definition of selectVariants(project)) {
    try {
      metadataOf(definition, project.context.env)
    } catch (error) {
      if (error instanceof PackwrightError && error.problems.every(({ code }) => code !== 'MISSING_FIELD'))
        continue
    }
    await assemble(project, lockedPack(definition, lock))
  }
}
