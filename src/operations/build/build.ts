import { withContext } from '../../context/context.ts'
import { resumePending } from './pending.ts'
import type { BuildOptions, BuildReport } from './types.ts'
import { unchangedBuild } from './unchanged.ts'
import { sayUnchecked } from './unchecked.ts'

/** Builds the targets, locking first if the lock is absent or stale. Either every artifact appears, or none. */
export async function build(options: BuildOptions = {}): Promise<BuildReport> {
  if (options.continue) {
    return build(
      await withContext({ ...options, dryRun: false }, async (context) => resumePending(options, context)),
    )
  }
  // The stages take longer to load than an unchanged build takes to notice.
  return withContext(options, async (context) => {
    const report =
      unchangedBuild(options, context) ?? (await (await import('./afresh.ts')).buildAfresh(options, context))
    if (options.check !== false) sayUnchecked(report.unchecked, context.reporter)
    return report
  })
}
