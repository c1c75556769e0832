import { join, resolve } from 'node:path'
import type { Context } from '../../context/context.ts'
import { RESTRICTED_FILES } from '../../fetch/restricted.ts'
import { packmakerLockPathOf } from '../../lock/packmaker.ts'
import { DEFAULT_FILES, definitionPathsOf } from '../../project/definition-files.ts'
import { openProject } from '../../project/project.ts'
import { codeOf } from '../../support/errors.ts'
import { forgetPending, savePending, variablesOf } from './pending.ts'
import { outDirOf, reportFiles } from './report.ts'
import { buildProject } from './run.ts'
import type { BuildOptions, BuildReport } from './types.ts'
import { createWitness } from './unchanged.ts'

/** Runs every stage, and leaves the notes that let the next build be skipped or this one be continued. */
export async function buildAfresh(options: BuildOptions, context: Context): Promise<BuildReport> {
  const { see, save } = createWitness(options, context)
  for (const path of [
    ...definitionPathsOf(context),
    ...DEFAULT_FILES.map((name) => join(context.root, name)),
  ])
    see(path)
  const project = await openProject(context)
  const { definition, lockPath } = project
  for (const { options: entry } of [definition, ...definition.variants].flatMap(({ entries }) => entries)) {
    if (entry.path) see(resolve(definition.folder, entry.path))
  }
  try {
    const report = await buildProject(project, options, see)
    for (const path of [packmakerLockPathOf(lockPath), ...reportFiles(outDirOf(options, context.root))])
      see(path)
    // An extension may read anything.
    if (project.extensionPaths.length === 0) save(report, variablesOf(definition, context.env))
    forgetPending(context)
    return report
  } catch (error) {
    if (codeOf(error) === RESTRICTED_FILES) savePending(options, definition, context)
    throw error
  }
}
