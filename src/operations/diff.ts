import type { Changes } from '../changes/types.ts'
import { type Context, withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import { type Comparison, changesOf, classify, compare } from '../diff/compare.ts'
import { isReleaseFile, readReleaseFile } from '../diff/files.ts'
import { missingHistory, previousTag } from '../diff/git.ts'
import { readWorkingTree } from '../diff/projects.ts'
import { readRelease } from '../diff/read.ts'
import { changelogsOf, identifyItems } from '../diff/sites.ts'
import type { Pair, Snapshot } from '../diff/types.ts'
import { BUILT_INS } from '../project/extensions.ts'
import { BASE, selectVariants } from '../project/packs.ts'
import { openProject } from '../project/project.ts'
import type { SourceContext } from '../sources/types.ts'
import { PackwrightError, type Problem, usageError } from '../support/errors.ts'

export interface DiffOptions extends Options {
  /** A git ref, a lock, a bundle or an .mrpack. Default: the newest tag that is not at HEAD. */
  old?: string
  /** Likewise. Default: the working tree. */
  new?: string
  /** Compare this variant instead of the base. */
  variant?: string
  /** Ask the sites for the authors' notes on each update. */
  changelogs?: boolean
}

export interface DiffResult extends Changes {
  variant: string | null
  warnings: Problem[]
}

interface Sides {
  old: Snapshot
  now: Snapshot
  context: SourceContext
}

/** Compares two releases of a pack. Nothing is written, and no mod is downloaded. */
export function diff(options: DiffOptions = {}): Promise<DiffResult> {
  return withContext(options, async (opened) => {
    if (options.changelogs && options.offline)
      throw usageError(
        'USAGE',
        'Changelogs come from the sites, and --offline is set.',
        'Leave out one of the two.',
      )
    const variant = options.variant === BASE ? undefined : options.variant
    const sides = await readSides({ ...options, variant }, opened)
    const { context, now } = sides
    const comparison = await withNames(compare(sides.old, now), context)
    const isUpdate = (pair: Pair): pair is Required<Pair> =>
      classify(pair, [sides.old.minecraft, now.minecraft]) === 'updated'
    const notes = options.changelogs
      ? await changelogsOf(comparison.pairs.filter(isUpdate), now.minecraft, context)
      : undefined
    const changes = changesOf(comparison, context.sources, notes)
    return { variant: variant ?? null, ...changes, warnings: context.reporter.warnings() }
  })
}

async function readSides({ old, new: now, variant }: DiffOptions, context: Context): Promise<Sides> {
  // Two files can be compared anywhere, with no project.
  if (old && now && isReleaseFile(old, context) && isReleaseFile(now, context)) {
    return {
      old: await readReleaseFile(old, context, variant),
      now: await readReleaseFile(now, context, variant),
      context: { ...context, sources: BUILT_INS.sources, folder: context.root },
    }
  }
  const project = await openProject(context)
  selectVariants(project, [variant ?? BASE])
  return {
    old: await readRelease(old ?? (await requirePreviousTag(context)), project, variant),
    now: await (now ? readRelease(now, project, variant) : readWorkingTree(project, variant)),
    context: project.context,
  }
}

async function requirePreviousTag(context: Context): Promise<string> {
  const tag = await previousTag(context)
  if (tag) return tag
  const hint = (await missingHistory(context)) ?? 'Name what to compare with, as in `packwright diff HEAD`.'
  throw usageError('NO_EARLIER_TAG', 'There is no earlier tag to compare with.', hint)
}

/** Names are a nicety, so the comparison stands without them when the site cannot be reached. */
async function withNames(comparison: Comparison, context: SourceContext): Promise<Comparison> {
  if (context.options.offline) return comparison
  const { before, after, pairs } = comparison
  try {
    const identified = await identifyItems(
      pairs.flatMap(({ old, now }) => [old ?? [], now ?? []].flat()),
      context,
    )
    const named = (snapshot: Snapshot) => ({
      ...snapshot,
      items: snapshot.items.map((item) => identified.get(item) ?? item),
    })
    return identified.size > 0 ? compare(named(before), named(after)) : comparison
  } catch (error) {
    if (!(error instanceof PackwrightError) || error.kind !== 'network') throw error
    const message = `Mods are shown by their file names, as their site did not answer: ${error.message}`
    context.reporter.warn({ code: 'NO_NAMES', message, hint: 'Add --offline to ask no site.' })
    return comparison
  }
}
