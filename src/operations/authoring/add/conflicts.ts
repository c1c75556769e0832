import { keyOf } from '../../../definition/types.ts'
import type { Locked, LockState } from '../../../project/locking.ts'
import type { Project } from '../../../project/project.ts'
import type { Incompatibility } from '../../../resolve/conflicts.ts'
import { PackwrightError, type Problem, throwProblems } from '../../../support/errors.ts'
import { tryDrafts } from '../change.ts'
import type { Addition } from './types.ts'
import type { Writing } from './write.ts'

/** Locks the drafts. With `force`, each declared incompatibility is waived in the definition, so that it stays so. */
export async function lockAdditions(
  project: Project,
  state: LockState,
  additions: Addition[],
  writing: Writing,
): Promise<Locked | undefined> {
  try {
    return await tryDrafts(project, writing.editor.drafts, state)
  } catch (error) {
    if (!(error instanceof PackwrightError)) throw error
    const conflicts = error.problems.filter(isIncompatibility)
    if (
      writing.force &&
      conflicts.filter((conflict) => waive(conflict, additions, writing, project)).length > 0
    ) {
      return lockAdditions(project, state, additions, writing)
    }
    const hint = 'Remove the other one first. If they do work together, add --force.'
    const hinted = (problem: Problem) =>
      isIncompatibility(problem) && !writing.force ? { ...problem, hint } : problem
    throwProblems(error.kind, error.problems.map(hinted))
  }
}

function isIncompatibility(problem: Problem): problem is Incompatibility {
  return problem.code === 'INCOMPATIBLE'
}

/** The waiver goes on the new entry if it can, so that removing the entry removes it too. False if it was there. */
function waive(
  { between, message }: Incompatibility,
  additions: Addition[],
  { editor, pack }: Writing,
  { context }: Project,
): boolean {
  const isNew = (entry: Incompatibility['between'][number]) =>
    additions.some((one) => keyOf(one) === keyOf(entry))
  const [holder, other] = between.toSorted((a, b) => Number(isNew(b)) - Number(isNew(a)))
  if (!holder || !other) return false
  const listing = editor.find({ ...holder, variant: pack.variant }) ?? editor.find(holder)
  const waived = listing?.options.ignoreddependencies ?? []
  if (waived.includes(other.slug)) return false
  const ignoreddependencies = [...waived, other.slug]
  if (listing) editor.set(listing, 'ignoreddependencies', ignoreddependencies)
  else editor.add({ ...holder, variant: pack.variant }, { source: holder.source, ignoreddependencies })
  const hint = `It is waived by \`ignoreddependencies\` on ${holder.slug}.`
  context.reporter.warn({ code: 'FORCED_CONFLICT', message, hint })
  return true
}
