import { withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import type { LockChange } from '../lock/difference.ts'
import { type Locked, lockUnlessFrozen, readLockState } from '../project/locking.ts'
import { openProject, type Project, resolverOf } from '../project/project.ts'
import type { Problem } from '../support/errors.ts'
import { relativePath } from '../support/paths.ts'

export interface LockOptions extends Options {
  /** Do not let Minecraft 1.16.4 and 1.16.5 accept each other's files. */
  strict?: boolean
}

export interface LockResult {
  /** Relative to the project. */
  path: string
  /** The lock was written, or in a dry run would be. */
  changed: boolean
  entries: number
  changes: LockChange[]
  warnings: Problem[]
}

/** Brings the lock in line with the definition. A pin that still fits stays. */
export function lock(options: LockOptions = {}): Promise<LockResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    const locked = await lockUnlessFrozen(
      project,
      state,
      options.frozen ?? false,
      resolverOf(project, { strict: options.strict }),
    )
    return describeLocked(project, locked)
  })
}

export function describeLocked(
  { context, lockPath }: Project,
  { lock, changed, changes }: Locked,
): LockResult {
  const path = relativePath(context.root, lockPath)
  return { path, changed, entries: lock.entries.length, changes, warnings: context.reporter.warnings() }
}
