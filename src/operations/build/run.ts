import { join } from 'node:path'
import type { Unchecked } from '../../check/types.ts'
import { refuseWarnings } from '../../context/context.ts'
import { withEntries } from '../../pack/assemble.ts'
import { metadataOf } from '../../pack/metadata.ts'
import { ensureLock } from '../../project/locking.ts'
import { assemble, lockedPack, selectVariants } from '../../project/packs.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import { withHashes } from '../../resolve/adopt.ts'
import type { LockResolver } from '../../resolve/resolve.ts'
import type { Content } from '../../store/content.ts'
import { groupBy } from '../../support/collections.ts'
import { allOrErrors } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import { ALL, selectTargets, targetNamed } from '../../targets/select.ts'
import type { Artifact, BuiltArtifact, Target } from '../../targets/types.ts'
import { layOut } from './lay-out.ts'
import { type Output, openOutput } from './output.ts'
import { type Job, planJob, refuseSharedNames } from './plan.ts'
import { outDirOf, REPORT_VERSION } from './report.ts'
import { targetContextFor } from './target-context.ts'
import type { BuildOptions, BuildReport } from './types.ts'

interface Build {
  project: Project
  options: BuildOptions
  outDir: string
  resolver: LockResolver
  onInput?(path: string): void
}

/** Builds an open project. `onInput` sees every local file and folder before it is read. */
export async function buildProject(
  project: Project,
  options: BuildOptions,
  onInput?: Build['onInput'],
): Promise<BuildReport> {
  const { context } = project
  const outDir = outDirOf(options, context.root)
  const build = {
    project,
    options,
    outDir,
    onInput,
    resolver: resolverOf(project, {}, compressEarly(project, options)),
  }
  const { name, version } = metadataOf(project.definition, context.env)
  const jobs = await planJobs(build)
  const unchecked: Unchecked[] = []
  const reportOf = (built: BuiltArtifact[]): BuildReport => ({
    reportVersion: REPORT_VERSION,
    name,
    version,
    artifacts: built.map(({ artifact }) => artifact),
    embedded: built.flatMap(({ embedded }) => embedded),
    warnings: context.reporter.warnings(),
    unchecked: unchecked.length > 0 ? unchecked : undefined,
  })
  if (options.dryRun)
    return reportOf(jobs.map((job) => ({ artifact: artifactOf(job, { size: 0 }, build), embedded: [] })))

  const output = openOutput(outDir, context)
  try {
    const step = context.reporter.task('Writing', jobs.length)
    const built: BuiltArtifact[] = []
    for (const sameVariant of groupBy(jobs, (job) => job.definition).values()) {
      const artifacts = await buildPack(sameVariant, output, step, build)
      const { checkBuild } = await import('./check.ts')
      unchecked.push(...(await checkBuild(sameVariant, artifacts, options.check, build.resolver)))
      built.push(...artifacts)
    }
    context.signal.throwIfAborted()
    refuseWarnings(context)
    const report = reportOf(built)
    output.commit(report, options.clean ?? false)
    return report
  } finally {
    output.discard()
  }
}

/** Lets compressing overlap with downloading. A failure shows again when a writer asks for the form. */
function compressEarly(
  { context }: Project,
  { format = 'zip' }: BuildOptions,
): ((content: Content) => void) | undefined {
  if (context.options.dryRun || (format !== 'zip' && format !== 'tar.gz')) return undefined
  return (content) => void context.store.deflated.get(content).catch(() => {})
}

async function planJobs({ project, options, outDir, resolver, onInput }: Build): Promise<Job[]> {
  const { targets } = project.catalog
  const names = options.targets?.length ? options.targets : [ALL]
  for (const name of names) if (name !== ALL) targetNamed(name, targets)
  const definitions = selectVariants(project, options.variants)
  const lock = await ensureLock(project, resolver)
  onInput?.(project.lockPath)
  const jobs: Job[] = []
  for (const locked of definitions.map((definition) => lockedPack(definition, lock))) {
    const chosen = selectTargets(names, locked, targets)
    const pack = await assemble(project, locked, { outDir, onInput })
    const needsHashes = !options.dryRun && chosen.some((target) => !target.linksById)
    const hashed = needsHashes
      ? await withHashes(locked.resolution, locked.definition, resolver)
      : locked.resolution
    const hashedPack = hashed === locked.resolution ? pack : withEntries(pack, hashed.entries)
    // Beside a report, `since` is meant for the report: a bundle that only `all` asked for stays whole.
    const optionsFor = (target: Target) =>
      target.last || names.includes(target.name) || !chosen.some(({ last }) => last)
        ? options
        : { ...options, since: undefined }
    jobs.push(
      ...chosen.map((target) =>
        planJob(target, locked, target.linksById ? pack : hashedPack, optionsFor(target)),
      ),
    )
  }
  refuseSharedNames(jobs)
  return jobs
}

/** The artifacts of one pack. All are laid out before the first is written, so a failed download costs no writing. */
async function buildPack(
  jobs: Job[],
  output: Output,
  step: () => void,
  build: Build,
): Promise<BuiltArtifact[]> {
  const { resolver, options, project, onInput } = build
  const shared = { ...targetContextFor((jobs[0] as Job).resolution, options, resolver, project), onInput }
  const make = async (batch: Job[], artifacts: BuiltArtifact[]) => {
    const laidOut = await allOrErrors(
      batch.map(async (job) => ({
        job,
        ...(await layOut(job, { ...shared, artifacts, since: job.since }, resolver.fetcher)),
      })),
    )
    return allOrErrors(
      laidOut.map(async ({ job, entries, embedded }) => {
        const artifact = artifactOf(job, await output.write(job, entries), build)
        step()
        return { artifact, embedded }
      }),
    )
  }
  const first = await make(
    jobs.filter((job) => !job.target.last),
    [],
  )
  return [
    ...first,
    ...(await make(
      jobs.filter((job) => job.target.last),
      first,
    )),
  ]
}

function artifactOf(
  { target, pack, fileName }: Job,
  { size, sha256 }: { size: number; sha256?: string },
  { project, outDir }: Build,
): Artifact {
  const path = relativePath(project.context.root, join(outDir, fileName))
  return { target: target.name, variant: pack.variant ?? null, path, size, sha256: sha256 ?? null }
}
