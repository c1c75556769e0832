import type { EntryOptions } from '../definition/entry-schema.ts'
import { keyOf } from '../definition/types.ts'
import { identitiesOf, type LockEntry, type Resolution } from '../lock/types.ts'
import type { Source, SourceContext } from '../sources/types.ts'
import { groupBy } from '../support/collections.ts'
import { about } from '../support/errors.ts'
import { firstMismatch } from '../support/hashes.ts'
import { sameJson } from '../support/json.ts'
import { fits, releaseOf } from './choose.ts'
import { isInRanges, rangeKeyOf } from './ranges.ts'
import type { Need, Resolving } from './types.ts'
import { wishFor } from './wish.ts'

export interface Pins {
  /** The earlier entry that still meets a need. */
  find(need: Need): Promise<LockEntry | undefined>
  /** An earlier entry for the same project, whether it fits or not. */
  earlier(need: Need): LockEntry | undefined
}

/** The entries of earlier resolutions, of which the first that fits is kept. */
export function pinsOf(previous: Resolution[], resolving: Resolving): Pins {
  const pins = previous.flatMap((resolution) =>
    [...resolution.entries, ...(resolution.disputed ?? [])].map((entry) => ({ entry, resolution })),
  )
  const names = pins.flatMap((pin) => {
    const { entry } = pin
    return [keyOf(entry), ...Object.keys(entry.duplicates ?? {}), ...identitiesOf(entry)].map((name) => ({
      name,
      ...pin,
    }))
  })
  const byName = groupBy(names, ({ name }) => name)
  const candidates = (need: Need) => {
    const name = need.asked
      ? keyOf({ kind: need.kinds[0] ?? '', slug: need.slug })
      : `${need.sources[0]?.name}:${need.id}`
    return (byName.get(name) ?? []).filter(({ entry }) => isSameProject(entry, need, name))
  }

  async function stillFits(entry: LockEntry, resolution: Resolution, need: Need): Promise<boolean> {
    const [source] = need.sources
    if (source?.option) return isUnchanged(entry, source, need, resolving.context)
    if (resolution.rules.remotes?.[entry.source] !== resolving.rules.remotes?.[entry.source]) return false
    if (!isInRanges(entry, resolving.ranges?.get(rangeKeyOf(entry)))) return false
    const wish = wishFor(entry.kind, need.asked, resolving)
    const earlierWish = wishFor(entry.kind, entry.asked, {
      ...resolving,
      ...resolution,
      loader: resolution.loader,
    })
    // Under the same wish a pin stays, even one that was adopted although its tags do not fit.
    if (sameJson(wish, earlierWish) && !resolution.disputed?.includes(entry)) return true
    return (
      (!entry.incomplete ||
        wish.pin !== undefined ||
        sameJson(wish.gameVersions, earlierWish.gameVersions)) &&
      fits(releaseOf(entry), wish)
    )
  }

  return {
    async find(need) {
      for (const { entry, resolution } of candidates(need))
        if (await stillFits(entry, resolution, need)) return entry
      return undefined
    },
    earlier: (need) => candidates(need)[0]?.entry,
  }
}

function isSameProject(entry: LockEntry, { asked, sources, id }: Need, name: string): boolean {
  if (!asked) return !entry.asked?.path && !entry.asked?.url
  if (name !== keyOf(entry)) return sameJson(entry.duplicates?.[name], asked)
  if (!sources.some((source) => source.name === entry.source) || asked.asset !== entry.asked?.asset)
    return false
  return id === undefined ? entry.asked?.id === undefined : id === entry.ids[entry.source]?.project
}

/** Whether a `url:` or `path:` entry still names the locked file. */
export async function isUnchanged(
  entry: LockEntry,
  source: Source,
  need: Pick<Need, 'slug' | 'at'> & { asked?: EntryOptions },
  context: SourceContext,
): Promise<boolean> {
  try {
    const [project] = await source.projects([{ slug: need.slug, options: need.asked }], context)
    if (!project || project.id !== entry.ids[source.name]?.project) return false
    const [release] = await source.releases(project, undefined, context)
    return !firstMismatch(release?.files[0]?.hashes ?? {}, entry.hashes)
  } catch (error) {
    throw about(need.slug, error, need.at)
  }
}
