import type { Options } from '../../context/options.ts'
import type { LockChange } from '../../lock/difference.ts'
import { type Draft, projectOf, saveDrafts } from '../../project/editing.ts'
import { type Locked, type LockState, relock } from '../../project/locking.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import { PackwrightError, type Problem, usageError } from '../../support/errors.ts'
import type { VariantOption } from './pack.ts'

export interface EditOptions extends Options, VariantOption {
  /** False leaves the lock alone. */
  update?: boolean
}

export interface EditResult {
  /** The files that were written, or in a dry run would be, relative to the project. */
  written: string[]
  /** What changed in the lock. */
  changes: LockChange[]
  warnings: Problem[]
}

/** Validates the drafts and, if there is a `state` to start from, locks them. Nothing is written. */
export async function tryDrafts(
  project: Project,
  drafts: Draft[],
  state?: LockState,
): Promise<Locked | undefined> {
  try {
    const edited = await projectOf(drafts, project)
    return state && (await relock(edited, state, resolverOf(edited)))
  } catch (error) {
    throw withoutUnsavedPlaces(error, drafts)
  }
}

export function finishEdit(project: Project, drafts: Draft[], locked: Locked | undefined): EditResult {
  refuseFrozen(project, locked)
  const written = saveDrafts(project, drafts, locked)
  return { written, changes: locked?.changes ?? [], warnings: project.context.reporter.warnings() }
}

/** A command that is there to change the lock does so under `CI` too, but not against `--frozen`. */
export function refuseFrozen({ context }: Project, locked: Locked | undefined): void {
  if (!context.options.frozen || !locked?.changed) return
  throw usageError('FROZEN_LOCK', 'This would change the lock.', 'Leave out --frozen.')
}

/** After a failure the files are as before, so a line that only a draft had must not be shown. */
function withoutUnsavedPlaces(error: unknown, drafts: Draft[]): unknown {
  if (!(error instanceof PackwrightError)) return error
  const [first, ...others] = error.problems.map(({ at, ...problem }): Problem => {
    const lines = drafts.find(({ name }) => name === at?.file)?.saved.text.split(/\r?\n/)
    return at && lines && lines[at.line - 1] !== at.text ? problem : { ...problem, at }
  })
  return new PackwrightError(error.kind, first as Problem, others)
}
