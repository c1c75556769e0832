import { existsSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { withContext } from '../context/context.ts'
import type { Definition } from '../definition/types.ts'
import { variablesIn } from '../definition/variables.ts'
import { parseLock } from '../lock/file.ts'
import { packmakerLockPathOf, parsePackmakerLock } from '../lock/packmaker.ts'
import { type Lock, resolutionOf } from '../lock/types.ts'
import { metadataOf } from '../pack/metadata.ts'
import { adoptPackmakerLock, readLockState } from '../project/locking.ts'
import { assemble, BASE, selectVariants } from '../project/packs.ts'
import { openProject, type Project } from '../project/project.ts'
import { about, PackwrightError, usageError } from '../support/errors.ts'
import { relativePath } from '../support/paths.ts'
import { createReporter } from '../support/reporter.ts'
import { readTextFile } from '../support/text.ts'
import { withCheckout } from './git.ts'
import { snapshotOfLock, snapshotOfPack } from './snapshot.ts'
import type { Snapshot } from './types.ts'

const WORKING_TREE = 'the working tree'

/** The project as it is now. Its lock is read, never brought up to date. */
export async function readWorkingTree(project: Project, variant?: string): Promise<Snapshot> {
  const { context, lockPath } = project
  const [definition] = selectVariants(project, [variant ?? BASE]) as [Definition]
  const { lock, stale } = await readLockState(project)
  const hint = 'Run `packwright lock`.'
  const name = relativePath(context.root, lockPath)
  if (!lock) throw usageError('NO_LOCK', `There is no ${name}.`, hint)
  if (!resolutionOf(lock, variant))
    throw usageError('STALE_LOCK', `${name} lacks the variant ${variant}.`, hint)
  if (stale.length > 0) {
    const message = `${name} does not match the definition, and is compared as it is: ${stale.join('; ')}.`
    context.reporter.warn({ code: 'STALE_LOCK', message, hint })
  }
  return snapshotOf(project, definition, lock, WORKING_TREE)
}

/**
 * The project at a commit. Its templates get today's variables, so a stamped version is no change, and
 * it is read with today's extensions, so no code of that commit runs.
 */
export function readCommit(
  { commit, ref }: { commit: string; ref: string },
  project: Project,
  variant?: string,
): Promise<Snapshot> {
  const { context, catalog } = project
  return withCheckout(commit, context, (root) => {
    const moved = (path: string) => resolve(root, relative(context.root, path))
    const files = context.options.files?.length ? project.definitionPaths.map(moved) : undefined
    const options = { workdir: root, files, env: context.env, signal: context.signal, dryRun: true }
    return withContext(options, async (past) => {
      const lockPath = moved(project.lockPath)
      const own = readOwnLock(lockPath, root)
      if (!own && !existsSync(packmakerLockPathOf(lockPath))) {
        const hint = 'Name a later ref, or the .mrpack or bundle of that release.'
        throw usageError('NO_LOCK', `There is no ${relativePath(root, lockPath)}.`, hint)
      }
      try {
        const then = await openProject(past, undefined, catalog)
        const definition = then.definition.variants.find((one) => one.variant === variant) ?? then.definition
        return await snapshotOf(then, definition, own ?? readPackmakerLock(then), ref)
      } catch (error) {
        if (!own || !(error instanceof PackwrightError)) throw error
        const message = `Files are not compared, as those of ${ref} cannot be read: ${error.message}`
        context.reporter.warn({
          code: 'FILES_NOT_COMPARED',
          message,
          hint: 'Compare with its bundle instead.',
        })
        return snapshotOfLock(resolutionOf(own, variant) ?? own, ref)
      }
    }).catch((error) => {
      throw about(ref, error)
    })
  })
}

function readOwnLock(path: string, root: string): Lock | undefined {
  const name = relativePath(root, path)
  const file = readTextFile(path, name)
  return file && parseLock(file.text, name).lock
}

function readPackmakerLock(project: Project): Lock {
  const path = packmakerLockPathOf(project.lockPath)
  const name = relativePath(project.context.root, path)
  return adoptPackmakerLock(parsePackmakerLock(readTextFile(path, name)?.text ?? '', name), project)
}

/** Warnings about the pack's files are left to `build`. */
async function snapshotOf(
  project: Project,
  definition: Definition,
  lock: Lock,
  label: string,
): Promise<Snapshot> {
  const context = { ...project.context, reporter: createReporter(), env: variablesFor(definition, project) }
  const resolution = resolutionOf(lock, definition.variant) ?? lock
  return snapshotOfPack(await assemble({ ...project, context }, { definition, resolution }), label)
}

/** Comparing needs no VERSION: where the pack could not be built without a variable, its name stands in. */
function variablesFor(definition: Definition, { context: { env } }: Project) {
  try {
    metadataOf(definition, env)
    return env
  } catch {
    const names = [...Object.values(definition.metadata), ...definition.authors].flatMap(({ text }) =>
      variablesIn(text),
    )
    return { ...env, ...Object.fromEntries(names.map((name) => [name, env[name] || name])) }
  }
}
