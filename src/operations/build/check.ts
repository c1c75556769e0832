import { checkableSides, checkFiles, checkJars, loaderFiles } from '../../check/check-pack.ts'
import { inOrder, isError, toProblem, unwaived } from '../../check/findings.ts'
import { createJarReader } from '../../check/jar-notes.ts'
import type { Unchecked } from '../../check/types.ts'
import { filesFor } from '../../pack/types.ts'
import type { Resolver } from '../../resolve/types.ts'
import { throwProblems } from '../../support/errors.ts'
import type { GameSide } from '../../support/sides.ts'
import type { Embedded } from '../../targets/types.ts'
import type { Job } from './plan.ts'

/**
 * Checks one pack, given its jobs and what they embed, and returns the sides that it left out. Without
 * `check` a side is checked only if all its jars are embedded: that takes no further download, and
 * what happens to be in the store has no say.
 */
export async function checkBuild(
  jobs: Job[],
  embedded: Embedded[],
  check: boolean | undefined,
  { context, fetcher }: Resolver,
): Promise<Unchecked[]> {
  const { definition, resolution, pack } = jobs.find((job) => !job.target.linksById) ?? (jobs[0] as Job)
  const subject = { definition, resolution, files: pack.files }
  const named = (sides: GameSide[]) => sides.map((side) => ({ variant: pack.variant ?? null, side }))
  const atHand = new Set(embedded.map(({ slug, path }) => `${slug}\0${path}`))
  const isEmbedded = (side: GameSide) =>
    filesFor({ files: loaderFiles(subject) }, side).every(
      ({ entry, path }) => !entry || atHand.has(`${entry.slug}\0${path}`),
    )
  const served = checkableSides(resolution).filter(
    (side) => check || jobs.some(({ target }) => (target.side ?? side) === side),
  )
  if (check === false) return named(served)
  const sides = served.filter((side) => check || isEmbedded(side))
  const found = [
    ...(await checkJars(subject, sides, createJarReader(context, fetcher))),
    ...(await checkFiles(pack, context)),
  ]
  const findings = inOrder(unwaived(found, definition.check?.ignore))
  for (const finding of findings) if (!isError(finding)) context.reporter.warn(toProblem(finding))
  const errors = findings.filter(isError).map(toProblem)
  if (errors.length > 0) context.reporter.info(WAYS_OUT)
  throwProblems('failure', errors)
  return named(served.filter((side) => !sides.includes(side)))
}

const WAYS_OUT = 'The pack would not start. Try `packwright check --fix`, or build it anyway with --no-check.'
