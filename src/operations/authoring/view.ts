import type { Context } from '../../context/context.ts'
import type { Definition } from '../../definition/types.ts'
import { type Resolution, resolutionOf } from '../../lock/types.ts'
import { type LockState, readLockState } from '../../project/locking.ts'
import { openProject, type Project } from '../../project/project.ts'
import { listSome } from '../../support/words.ts'
import { selectPack } from './pack.ts'

/** A pack for the commands that only look at it. */
export interface View {
  project: Project
  state: LockState
  definition: Definition
  /** Undefined when it has not been locked. */
  resolution?: Resolution
}

export async function openView(context: Context, variant?: string): Promise<View> {
  const project = await openProject(context)
  const state = await readLockState(project)
  const definition = selectPack(project, variant)
  return { project, state, definition, resolution: resolutionOf(state.lock, definition.variant) }
}

export function warnIfStale({ project, state }: View): void {
  if (state.stale.length === 0) return
  const message = state.lock
    ? `The lock does not match the definition: ${listSome(state.stale, 3)}.`
    : 'There is no lock yet, so versions and dependencies are unknown.'
  project.context.reporter.warn({ code: 'STALE_LOCK', message, hint: 'Run `packwright lock`.' })
}
