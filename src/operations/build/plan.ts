import type { ArchiveFormat } from '../../archive/types.ts'
import { withEntries } from '../../pack/assemble.ts'
import type { Pack } from '../../pack/types.ts'
import { ensureLock } from '../../project/locking.ts'
import { assemble, type LockedPack, lockedPack, selectVariants } from '../../project/packs.ts'
import { withHashes } from '../../resolve/adopt.ts'
import { usageError } from '../../support/errors.ts'
import { isSafeFileName, toFileName } from '../../support/paths.ts'
import { ALL, selectTargets, targetNamed } from '../../targets/select.ts'
import type { Target } from '../../targets/types.ts'
import type { Building } from './building.ts'
import type { BuildOptions } from './types.ts'

/** One artifact to make. */
export interface Job extends LockedPack {
  target: Target
  pack: Pack
  /** Undefined for a target that is a single file. */
  format?: ArchiveFormat
  fileName: string
  since?: string
}

/** Locks if need be, and lists the artifacts to make: one list for each pack. Nothing is downloaded for them yet. */
export async function planJobs(building: Building): Promise<Job[][]> {
  const { project, options, resolver, onInput } = building
  const names = options.targets?.length ? options.targets.map((name) => name.toLowerCase()) : [ALL]
  for (const name of names) if (name !== ALL) targetNamed(name, project.catalog.targets)
  const definitions = selectVariants(project, options.variants)
  const lock = await ensureLock(project, resolver)
  onInput?.(project.lockPath)
  const plans: Job[][] = []
  for (const definition of definitions)
    plans.push(await planPack(lockedPack(definition, lock), names, building))
  refuseSharedNames(plans.flat())
  return plans.filter((jobs) => jobs.length > 0)
}

async function planPack(locked: LockedPack, names: string[], building: Building): Promise<Job[]> {
  const { project, options, outDir, resolver, onInput } = building
  const targets = selectTargets(names, locked, project.catalog.targets)
  const pack = await assemble(project, locked, { outDir, onInput })
  const needsHashes = !options.dryRun && targets.some((target) => !target.linksById)
  const hashed = needsHashes
    ? await withHashes(locked.resolution, locked.definition, resolver)
    : locked.resolution
  const hashedPack = hashed === locked.resolution ? pack : withEntries(pack, hashed.entries)
  const hasReport = targets.some(({ last }) => last)
  return targets.map((target) => {
    // Beside a report, `since` is meant for the report: a bundle that only `all` asked for stays whole.
    const since = !hasReport || target.last || names.includes(target.name) ? options.since : undefined
    return planJob(target, locked, target.linksById ? pack : hashedPack, { ...options, since })
  })
}

function planJob(target: Target, locked: LockedPack, pack: Pack, options: BuildOptions): Job {
  const asked = options.format ?? 'zip'
  const format = target.single ? undefined : target.extension && asked !== 'dir' ? 'zip' : asked
  const suffix =
    typeof target.suffix === 'function' ? target.suffix(options) : (target.suffix ?? `-${target.name}`)
  const ending = format === 'dir' ? suffix || `-${target.name}` : suffix + (target.extension ?? `.${format}`)
  const stem = [pack.name, pack.version, pack.variant].filter((part) => part !== undefined).join('-')
  const fileName = toFileName(stem) + ending
  if (!isSafeFileName(fileName) || Buffer.byteLength(fileName) > 255) {
    throw usageError(
      'BAD_FILE_NAME',
      `"${fileName}" cannot be the name of a file.`,
      "Shorten or simplify the pack's name and version.",
    )
  }
  return { ...locked, target, pack, format, fileName, since: options.since }
}

function refuseSharedNames(jobs: Job[]): void {
  const names = jobs.map((job) => job.fileName.toLowerCase())
  const shared = names.find((name, index) => names.indexOf(name) !== index)
  if (shared)
    throw usageError(
      'PATH_CLASH',
      `Two artifacts would be named ${shared}.`,
      'Rename a variant, or give a target another suffix.',
    )
}
