import { keyOf } from '../../definition/types.ts'
import { type Lock, type LockEntry, type Resolution, resolutionOf } from '../../lock/types.ts'
import type { Resolver } from '../../resolve/types.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import { unique } from '../../support/collections.ts'
import { isLoadedJar, platformOf } from '../platforms/index.ts'
import type { Finding } from '../types.ts'
import { withDependency, withRelease } from './edits.ts'
import { createOffers, holds } from './offers.ts'
import type { Trial, Trials } from './trials.ts'

export interface Move {
  /** Such as `sodium 0.6.13`. */
  label: string
  /** Undefined when the release turns out not to be what was sought. */
  edit(): Promise<Lock | undefined>
}

/** The moves that concern one project. */
export interface Remedy {
  subject: string
  moves: Move[]
  /** What to say when none of the moves helps. */
  excuse: string
}

export interface Moves {
  against(fault: Finding, trial: Trial): Promise<Remedy[]>
}

export function createMoves(trials: Trials, resolver: Resolver): Moves {
  const offers = createOffers(trials, resolver)

  async function otherReleases(entry: LockEntry, pack: Resolution, { lock }: Trial): Promise<Remedy> {
    const { slug, asked, version, source, ids } = entry
    if (sourceNamed(source, resolver.context.sources).option)
      return { subject: slug, moves: [], excuse: `${slug} is a file that the definition names.` }
    const others = (await offers.releasesOf(entry, pack)).filter(({ id }) => id !== ids[source]?.release)
    const moves = others.map((other) => ({
      label: `${slug} ${other.version}`,
      edit: async () => withRelease(lock, entry, await other.entry(), resolver),
    }))
    const isPinned = others.length === 0 && asked?.release && !asked.release.startsWith('latest')
    const excuse = isPinned
      ? `${slug} is pinned to ${version}.`
      : others.length === 0
        ? `${slug} has no other release that the definition allows.`
        : `No other release of ${slug} that the definition allows changes that.`
    return { subject: slug, moves, excuse }
  }

  async function supply(fault: Finding, pack: Resolution, { lock, faults }: Trial): Promise<Remedy> {
    const { other: id = '', variant, path } = fault
    const needing = faults.filter((one) => isMissing(one) && one.other === id && one.variant === variant)
    const dependants = entriesAt(
      needing.map((one) => one.path),
      pack,
    )
    const [dependant] = entriesAt([path], pack)
    if (!dependant)
      return {
        subject: id,
        moves: [],
        excuse: `The lock cannot record what ${path} needs: add ${id} to the definition.`,
      }
    const holder = await holderOf(id, pack)
    if (holder) {
      const edit = async () => withDependency(lock, dependants, holder, resolver)
      const excuse = `The definition keeps ${holder.slug} off that side.`
      return { subject: id, moves: [{ label: `${holder.slug} on both sides`, edit }], excuse }
    }
    const candidates = await offers.suppliersOf(id, dependant, pack)
    const moves = candidates.map((candidate) => ({
      label: `${candidate.slug} ${candidate.version}`,
      async edit() {
        const entry = await candidate.entry()
        const jar = await trials.jarOf(entry)
        return jar && holds(jar, id) ? withDependency(lock, dependants, entry, resolver) : undefined
      },
    }))
    const excuse = candidates[0]
      ? `Adding ${candidates[0].slug} does not change that.`
      : `No project was found whose jar is ${id}, for this game version and loader.`
    return { subject: candidates[0]?.slug ?? id, moves, excuse }
  }

  /** The entry that has the mod, but on the other side only. */
  async function holderOf(id: string, { entries, loader }: Resolution): Promise<LockEntry | undefined> {
    const platform = platformOf(loader?.name)
    for (const entry of entries) {
      const jar =
        entry.side !== 'both' && platform && isLoadedJar(entry.path, platform) && (await trials.jarOf(entry))
      if (jar && holds(jar, id)) return entry
    }
    return undefined
  }

  return {
    async against(fault, trial) {
      const pack = packOf(fault, trial)
      const remedies = isMissing(fault) ? [await supply(fault, pack, trial)] : []
      for (const entry of involved(fault, pack)) remedies.push(await otherReleases(entry, pack, trial))
      return remedies
    },
  }
}

/** Names for all that could be changed to remove a fault. */
export function suspectsOf(fault: Finding, trial: Trial): string[] {
  return [
    ...involved(fault, packOf(fault, trial)).map(keyOf),
    ...(isMissing(fault) ? [`missing ${fault.other}`] : []),
  ]
}

/** The entries of both mods, and those that brought them in, as another release may do without. */
function involved({ path, otherPaths = [] }: Finding, pack: Resolution): LockEntry[] {
  const entries = new Set(entriesAt([...otherPaths, path], pack))
  for (const entry of entries) {
    if (entry.asked) continue
    for (const other of pack.entries) if (other.requires?.includes(keyOf(entry))) entries.add(other)
  }
  return [...entries]
}

function entriesAt(paths: string[], { entries }: Resolution): LockEntry[] {
  return unique(paths).flatMap((path) => entries.filter((entry) => entry.path === path))
}

function packOf({ variant }: Finding, { lock }: Trial): Resolution {
  return resolutionOf(lock, variant) as Resolution
}

function isMissing({ code }: Finding): boolean {
  return code === 'MISSING_DEPENDENCY'
}
