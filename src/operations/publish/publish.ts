import { type Context, refuseWarnings, withContext } from '../../context/context.ts'
import { expand } from '../../definition/variables.ts'
import { openProject, type Project } from '../../project/project.ts'
import { type Listed, restrictionProblems, verifyArtifact } from '../../publish/artifacts.ts'
import { openJournal } from '../../publish/journal.ts'
import { openNotes, releaseTypeOf } from '../../publish/notes.ts'
import type { Destination, Release, ReleaseFile, Step } from '../../publish/types.ts'
import { remember, unique } from '../../support/collections.ts'
import {
  about,
  allOrErrors,
  codeOf,
  explainSystemError,
  PackwrightError,
  throwProblems,
  usageError,
} from '../../support/errors.ts'
import { formatSize, suggest } from '../../support/words.ts'
import { type Built, readBuilt } from './reports.ts'
import { selectArtifacts, selectDestinations, selectPacks } from './select.ts'
import type { PublishOptions, PublishResult, Upload } from './types.ts'

type Planned = Step & { destination: string }

/**
 * Uploads what the build reports list. Every destination is checked before the first upload, and what one
 * has already is left alone, so a run that failed midway can simply be repeated.
 */
export function publish(options: PublishOptions = {}): Promise<PublishResult> {
  // Warnings refuse the release before it starts, and never once it is out.
  return withContext({ ...options, failOnWarning: false }, async (context) => {
    const project = await openProject(context)
    const built = readBuilt(options, project)
    const release = releaseOf(built, options, project)
    const notes = openNotes(project, built.version, options.notes)
    const packs = selectPacks(project, built.artifacts, options)
    const [verified, written] = [
      new Map<Listed, Promise<ReleaseFile>>(),
      new Map<string | null, Promise<string>>(),
    ]

    async function plan(destination: Destination): Promise<Planned[]> {
      const selected = selectArtifacts(destination, packs, built.artifacts, project)
      throwProblems(
        'usage',
        selected.flatMap(({ artifacts }) => artifacts.flatMap(restrictionProblems)),
      )
      const shipments = selected.map(async ({ variant, settings, artifacts }) => ({
        variant,
        settings,
        files: await allOrErrors(
          artifacts.map((one) => remember(verified, one, () => verifyArtifact(one, context))),
        ),
        notes: destination.showsNotes ? await remember(written, variant, () => notes.of(variant)) : '',
      }))
      const steps = await destination.plan(await allOrErrors(shipments), release, context)
      return steps.map((step) => ({ ...step, destination: destination.name }))
    }

    const plans = selectDestinations(packs, options).map((destination) =>
      plan(destination).catch((error) => {
        throw about(destination.name, explainSystemError(error))
      }),
    )
    const steps = (await allOrErrors(plans)).flat()
    refuseWarnings({ ...context, options })
    if (!options.dryRun) for (const step of steps) if (!step.done) await run(step, context)
    return {
      name: release.name,
      version: release.version,
      releaseType: release.type,
      notesFrom: (await Promise.all(written.values())).some(Boolean) ? notes.from : null,
      uploads: steps.flatMap((step) => describe(step, options)),
      embedded: unique(steps.flatMap(({ file }) => file?.embedded ?? [])),
      warnings: context.reporter.warnings(),
    }
  })
}

function releaseOf(
  { name, version, artifacts }: Built,
  options: PublishOptions,
  { definition, context }: Project,
): Release {
  const names = artifacts.map(({ path }) => path.replace(/.*\//, ''))
  const unknown = Object.keys(options.seen ?? {}).find((seen) => !names.includes(seen))
  if (unknown)
    throw usageError('USAGE', `--seen names ${unknown}, which is no artifact.`, suggest(unknown, names))
  const { title } = definition.metadata
  return {
    name,
    version,
    title: (title && expand(title, { VERSION: version, ...context.env }).trim()) || name,
    type: options.releaseType ?? releaseTypeOf(version),
    folder: definition.folder,
    journal: openJournal(context.root, options.seen),
  }
}

async function run({ destination, file, run }: Planned, { reporter, signal }: Context): Promise<void> {
  signal.throwIfAborted()
  if (file) reporter.info(`Uploading ${file.name} (${formatSize(file.size)}) to ${destination}…`)
  try {
    await run()
  } catch (cause) {
    const error = explainSystemError(cause)
    const subject = file ? `${destination}: ${file.name}` : destination
    if (!(error instanceof PackwrightError) || error.kind !== 'network' || codeOf(error) === 'UPLOAD_UNKNOWN')
      throw about(subject, error)
    const cure = /^HTTP_40[13]$/.test(error.code)
      ? 'Check that the token may upload to this project. Then run'
      : 'Run'
    const hint = `${cure} \`packwright publish\` again: it uploads only what is missing.`
    throw new PackwrightError(error.kind, { code: error.code, message: `${subject}: ${error.message}`, hint })
  }
}

function describe({ destination, file, done, url }: Planned, { dryRun }: PublishOptions): Upload[] {
  if (!file) return []
  const { target, variant, name, size, sha256 } = file
  const status = done ? 'present' : dryRun ? 'planned' : 'uploaded'
  return [{ destination, target, variant, name, size, sha256, status, url: url?.() ?? null }]
}
