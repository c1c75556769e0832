import { checkableSides, checkFiles, checkJars, loaderFiles, type Subject } from '../../check/check-pack.ts'
import { isError, unwaived, waives } from '../../check/findings.ts'
import { createJarReader } from '../../check/jar-notes.ts'
import type { Finding } from '../../check/types.ts'
import type { Context } from '../../context/context.ts'
import type { Definition, Expandable } from '../../definition/types.ts'
import { expand } from '../../definition/variables.ts'
import type { Lock } from '../../lock/types.ts'
import { ensureLock } from '../../project/locking.ts'
import { assemble, lockedPack, selectVariants } from '../../project/packs.ts'
import { openProject, type Project, resolverOf } from '../../project/project.ts'
import { mapPooled, unique } from '../../support/collections.ts'
import { PackwrightError, usageError } from '../../support/errors.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { resultOf } from './result.ts'
import type { CheckOptions, CheckResult } from './types.ts'

/** Checks the project, locking first if the lock is absent or stale. */
export async function checkProject(options: CheckOptions, context: Context): Promise<CheckResult> {
  if (options.fix && (options.frozen || options.side || options.variants?.length)) {
    const why = options.frozen
      ? 'changes the lock, which --frozen forbids'
      : 'has to keep every side and variant working'
    throw usageError(
      'USAGE',
      `--fix ${why}.`,
      `Leave out ${options.frozen ? '--frozen' : '--side and --variant'}.`,
    )
  }
  const project = await openProject(context)
  const definitions = selectVariants(project, options.variants).map((one) =>
    forChecking(one, options, context),
  )
  const resolver = resolverOf(project)
  const readJars = createJarReader(context, resolver.fetcher)
  const sidesOf = ({ resolution }: Subject) =>
    checkableSides(resolution).filter((side) => side === (options.side ?? side))

  async function examine(lock: Lock) {
    const subjects = await mapPooled(definitions, 1, (definition) => subjectOf(definition, lock, project))
    const found: Finding[] = []
    const standing: Finding[] = []
    for (const subject of subjects) {
      const own = [
        ...(await checkJars(subject, sidesOf(subject), readJars)),
        ...(await checkFiles(subject, context)),
      ]
      const onSide = own.filter(({ side }) => side === 'both' || side === (options.side ?? side))
      found.push(...onSide)
      standing.push(...unwaived(onSide, subject.definition.check?.ignore))
    }
    return { subjects, found, standing }
  }

  const lock = await ensureLock(project, resolver)
  const before = await examine(lock)
  const repair =
    options.fix && before.standing.some(isError)
      ? await (await import('./fix.ts')).fixProject(project, lock, before.subjects, options)
      : undefined
  const { subjects, found, standing } = repair?.lock ? await examine(repair.lock) : before
  if (!options.side && !options.variants?.length) noteUnusedWaivers(definitions, found, context)
  const checked = subjects.flatMap(sidesOf)
  const jars = unique(
    subjects.flatMap(loaderFiles).flatMap(({ path }) => (path.endsWith('.jar') ? path : [])),
  )
  const scope = {
    sides: GAME_SIDES.filter((side) => checked.includes(side)),
    jars: jars.length,
    fix: repair?.result,
  }
  return resultOf(found, standing, scope, context)
}

async function subjectOf(definition: Definition, lock: Lock, project: Project): Promise<Subject> {
  const locked = lockedPack(definition, lock)
  return { ...locked, files: (await assemble(project, locked)).files }
}

/** The definition with the options' settings. A check needs no version, so unset variables do not stop it. */
function forChecking(
  definition: Definition,
  { java, ignore = [] }: CheckOptions,
  { env }: Context,
): Definition {
  const isSet = (field: Expandable) => {
    try {
      return expand(field, env).trim() !== ''
    } catch (error) {
      if (error instanceof PackwrightError) return false
      throw error
    }
  }
  const { metadata, authors, check } = definition
  const fields = Object.entries({ name: undefined, version: undefined, ...metadata })
    .filter(([key]) => key !== 'icon')
    .map(([key, field]) => [key, field && isSet(field) ? field : { text: 'unknown' }])
  return {
    ...definition,
    metadata: Object.fromEntries(fields),
    authors: authors.filter(isSet),
    check: { java: java ?? check?.java, ignore: [...(check?.ignore ?? []), ...ignore] },
  }
}

function noteUnusedWaivers(definitions: Definition[], found: Finding[], { reporter }: Context): void {
  for (const waiver of unique(definitions.flatMap(({ check }) => check?.ignore ?? []))) {
    if (found.some((finding) => waives(waiver, finding))) continue
    reporter.warn({
      code: 'UNUSED_WAIVER',
      message: `"${waiver}" waives no finding.`,
      hint: 'Remove it from `check.ignore`, or write it as `check` prints it.',
    })
  }
}
