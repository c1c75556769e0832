import type { Subject } from '../../check/check-pack.ts'
import { explainFailure } from '../../check/fix/explain.ts'
import { createMoves } from '../../check/fix/moves.ts'
import { searchFix } from '../../check/fix/search.ts'
import { createTrials } from '../../check/fix/trials.ts'
import { lockChanges } from '../../lock/difference.ts'
import type { Lock } from '../../lock/types.ts'
import { saveLock } from '../../project/locking.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import { createReporter } from '../../support/reporter.ts'
import type { CheckOptions, FixResult } from './types.ts'

const DEFAULT_DOWNLOADS = 100

/** Searches for a lock without errors, and saves it. Without a whole solution nothing changes. */
export async function fixProject(
  project: Project,
  lock: Lock,
  subjects: Subject[],
  { maxDownloads = DEFAULT_DOWNLOADS }: CheckOptions,
): Promise<{ lock?: Lock; result: FixResult }> {
  const { context, catalog } = project
  context.reporter.info('Searching for a fix…')
  // Most locks that are tried are dropped again, and their warnings with them.
  const reporter = { ...createReporter(), debug: context.reporter.debug }
  const options = { ...context.options, onMissingFiles: undefined }
  const resolver = resolverOf({ catalog, context: { ...context, reporter, options } })
  const trials = createTrials(project.definition, subjects, resolver, maxDownloads)
  const start = await trials.start(lock)
  const moves = createMoves(trials, resolver)
  const outcome = await searchFix(start, trials, moves)
  if ('solution' in outcome) {
    const fixed = outcome.solution.lock
    const changes = lockChanges(lock, fixed)
    saveLock(project, { lock: fixed, changed: true, changes })
    return { lock: fixed, result: { outcome: 'fixed', changes, reasons: [], downloads: trials.downloads() } }
  }
  const gaveUp = trials.wereCutShort()
  const reasons = await explainFailure(outcome, trials, moves)
  return {
    result: {
      outcome: gaveUp ? 'gave-up' : 'impossible',
      changes: [],
      reasons,
      downloads: trials.downloads(),
    },
  }
}
