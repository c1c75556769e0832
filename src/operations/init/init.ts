import { existsSync, rmSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { type Context, refuseWarnings, resolveUserPath, withContext } from '../../context/context.ts'
import { definitionPathsOf } from '../../project/definition-files.ts'
import { usageError } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import { answersOf } from './answers.ts'
import { importPack } from './import.ts'
import { type Plan, planNewPack, scaffolding } from './new-pack.ts'
import { pipelineFiles } from './pipelines.ts'
import type { InitOptions, InitResult } from './types.ts'
import { type NewFile, withoutExisting, writeProject } from './write.ts'

/** Starts a project: an empty one, or one that holds what another tool's pack does. */
export function init(options: InitOptions = {}): Promise<InitResult> {
  return withContext(options, async (context) => {
    const scratch = context.store.folder.temporaryPath()
    try {
      return await startProject(options, scratch, context)
    } finally {
      rmSync(scratch, { recursive: true, force: true })
    }
  })
}

async function startProject(options: InitOptions, scratch: string, context: Context): Promise<InitResult> {
  const { dir = '.', from, ci, force = false, dryRun } = options
  const [definitionPath = ''] = definitionPathsOf({ ...context, root: resolveUserPath(context.root, dir) })
  const [folder, definition] = [dirname(definitionPath), basename(definitionPath)]
  const exists = existsSync(definitionPath)
  const answers = answersOf(options)
  const pipeline = Object.entries(ci ? pipelineFiles(ci) : {}).map(
    ([path, data]): NewFile => ({ path, data }),
  )

  let plan: Plan | undefined
  if (exists && ci && from === undefined) {
    if (Object.keys(answers).length > 0)
      context.reporter.info(`Only the pipeline is added. ${definition} stays as it is.`)
  } else {
    if (exists && !force) {
      const hint = 'Name another folder, or add --force to overwrite it.'
      throw usageError('FILE_EXISTS', `${relativePath(context.root, definitionPath)} exists already.`, hint)
    }
    const site = { folder, definition, scratch }
    plan = await (from === undefined
      ? planNewPack(answers, options.onQuestions, site, context)
      : importPack(from, answers, site, context))
  }
  // The definition goes last, so that a folder which has one is complete.
  const planned = [...pipeline, ...(plan ? [...scaffolding(), ...plan.files] : [])]
  const files = await withoutExisting(planned, folder, force, context)
  refuseWarnings(context)
  if (!dryRun) await writeProject(files, folder, context)
  return {
    dir: relativePath(context.root, folder) || '.',
    files: files.map(({ path }) => path).sort(),
    pack: plan?.pack,
    imported: plan?.imported,
    pipeline: pipeline[0]?.path,
    warnings: context.reporter.warnings(),
  }
}
