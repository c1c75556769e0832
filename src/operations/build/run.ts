import { join } from 'node:path'
import type { Written } from '../../archive/types.ts'
import type { Unchecked } from '../../check/types.ts'
import { refuseWarnings } from '../../context/context.ts'
import { metadataOf } from '../../pack/metadata.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import type { Content } from '../../store/content.ts'
import { allOrErrors } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import type { Artifact, BuiltArtifact } from '../../targets/types.ts'
import type { Building } from './building.ts'
import { checkBuild } from './check.ts'
import { type LaidOut, layOut } from './lay-out.ts'
import { type Output, openOutput } from './output.ts'
import { type Job, planJobs } from './plan.ts'
import { outDirOf, REPORT_VERSION } from './report.ts'
import { targetContextFor } from './target-context.ts'
import type { BuildOptions, BuildReport } from './types.ts'

/** Plans, writes and checks an open project's artifacts, and only then moves them into place. */
export async function buildProject(
  project: Project,
  options: BuildOptions,
  onInput?: Building['onInput'],
): Promise<BuildReport> {
  const { context } = project
  const resolver = resolverOf(project, {}, compressEarly(project, options))
  const building = { project, options, onInput, resolver, outDir: outDirOf(options, context.root) }
  const { name, version } = metadataOf(project.definition, context.env)
  const plans = await planJobs(building)
  const reportOf = (built: BuiltArtifact[], unchecked: Unchecked[] = []): BuildReport => ({
    reportVersion: REPORT_VERSION,
    name,
    version,
    artifacts: built.map(({ artifact }) => artifact),
    embedded: built.flatMap(({ embedded }) => embedded),
    warnings: context.reporter.warnings(),
    unchecked: unchecked.length > 0 ? unchecked : undefined,
  })
  if (options.dryRun) {
    return reportOf(
      plans.flat().map((job) => ({ artifact: artifactOf(job, { size: 0 }, building), embedded: [] })),
    )
  }

  const output = openOutput(building.outDir, context)
  try {
    const step = context.reporter.task('Writing', plans.flat().length)
    const built: BuiltArtifact[] = []
    const unchecked: Unchecked[] = []
    for (const jobs of plans) {
      const pack = await buildPack(jobs, { output, step }, building)
      built.push(...pack.built)
      unchecked.push(...pack.unchecked)
    }
    context.signal.throwIfAborted()
    refuseWarnings(context)
    const report = reportOf(built, unchecked)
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

/** The artifacts of one pack. All are laid out before the first is written, so a failed download costs no writing. */
async function buildPack(
  jobs: Job[],
  { output, step }: { output: Output; step(): void },
  building: Building,
): Promise<{ built: BuiltArtifact[]; unchecked: Unchecked[] }> {
  const { resolver, options, project, onInput } = building
  const shared = { ...targetContextFor((jobs[0] as Job).resolution, options, resolver, project), onInput }
  const layOutAll = (batch: Job[], artifacts: BuiltArtifact[]) =>
    allOrErrors(batch.map((job) => layOut(job, { ...shared, artifacts, since: job.since }, resolver.fetcher)))
  const writeAll = (batch: Job[], layouts: LaidOut[]) =>
    allOrErrors(
      batch.map(async (job, index) => {
        const { entries, embedded } = layouts[index] as LaidOut
        const artifact = artifactOf(job, await output.write(job, entries), building)
        step()
        return { artifact, embedded }
      }),
    )

  const [first, last] = [jobs.filter((job) => !job.target.last), jobs.filter((job) => job.target.last)]
  const layouts = await layOutAll(first, [])
  // The check keeps the main thread busy while the others compress.
  const writing = writeAll(first, layouts)
  const checking = checkBuild(
    jobs,
    layouts.flatMap(({ embedded }) => embedded),
    options.check,
    resolver,
  )
  await allOrErrors<unknown>([writing, checking])
  const built = await writing
  return {
    built: [...built, ...(await writeAll(last, await layOutAll(last, built)))],
    unchecked: await checking,
  }
}

function artifactOf(
  { target, pack, fileName }: Job,
  { size, sha256 }: Written,
  { project, outDir }: Building,
): Artifact {
  const path = relativePath(project.context.root, join(outDir, fileName))
  return { target: target.name, variant: pack.variant ?? null, path, size, sha256: sha256 ?? null }
}
