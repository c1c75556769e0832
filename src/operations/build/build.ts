import { withContext } from '../../context/context.ts'
import { RESTRICTED_FILES } from '../../fetch/restricted.ts'
import { openProject } from '../../project/project.ts'
import { codeOf } from '../../support/errors.ts'
import { forgetPending, resumePending, savePending } from './pending.ts'
import { buildProject } from './run.ts'
import type { BuildOptions, BuildReport } from './types.ts'

/** Builds the targets, locking first if the lock is absent or stale. Either every artifact appears, or none. */
export async function build(options: BuildOptions = {}): Promise<BuildReport> {
  if (options.continue)
    return build(
      await withContext({ ...options, dryRun: false }, async (context) => resumePending(options, context)),
    )
  return withContext(options, async (context) => {
    const project = await openProject(context)
    try {
      const report = await buildProject(project, options)
      forgetPending(context)
      return report
    } catch (error) {
      if (codeOf(error) === RESTRICTED_FILES) savePending(options, project.definition, context)
      throw error
    }
  })
}
