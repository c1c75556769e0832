import { keyOf } from '../definition/types.ts'
import { identitiesOf, type LockEntry, type LockedDependency } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { Source } from '../sources/types.ts'
import { unique } from '../support/collections.ts'

/** The entries of a pack under every name by which a dependency can reach them. */
export interface Graph {
  entries(): LockEntry[]
  /** Adds an entry, or files it under the names that it has gained. */
  add(entry: LockEntry): void
  remove(entry: LockEntry): void
  byKey(key: string): LockEntry | undefined
  /** The entry that is the same project. */
  twinOf(entry: LockEntry): LockEntry | undefined
  /** The entry that is the project which `dependant` names. */
  named(dependency: LockedDependency, dependant: LockEntry): LockEntry | undefined
  /** Like `named`, but an entry that stands in for the project comes first. */
  meeting(dependency: LockedDependency, dependant: LockEntry): LockEntry | undefined
}

export function createGraph(sources: Source[]): Graph {
  const byKey = new Map<string, LockEntry>()
  const byName = new Map<string, LockEntry>()

  function namesOf(entry: LockEntry): string[] {
    const source = sourceNamed(entry.source, sources)
    const ownFile = source.option || source.private ? [entry.slug] : []
    const standsFor = [...ownFile, ...(entry.asked?.replaces ?? [])].map(
      (slug) => `stands for ${bareSlug(slug)}`,
    )
    return [...identitiesOf(entry), ...standsFor]
  }

  const named: Graph['named'] = (dependency, dependant) => byName.get(identityOf(dependency, dependant))
  return {
    entries: () => [...byKey.values()],
    add(entry) {
      byKey.set(keyOf(entry), entry)
      for (const name of namesOf(entry)) if (!byName.has(name)) byName.set(name, entry)
    },
    remove(entry) {
      byKey.delete(keyOf(entry))
      for (const name of namesOf(entry)) if (byName.get(name) === entry) byName.delete(name)
    },
    byKey: (key) => byKey.get(key),
    twinOf: (entry) => identitiesOf(entry).flatMap((identity) => byName.get(identity) ?? [])[0],
    named,
    meeting: (dependency, dependant) =>
      byName.get(`stands for ${bareSlug(dependency.slug)}`) ?? named(dependency, dependant),
  }
}

export function identityOf({ source, project }: LockedDependency, dependant: LockEntry): string {
  return `${source ?? dependant.source}:${project}`
}

/** Records that `entry` is also the project `other`, which has other bytes or is on another site. */
export function addAliases(entry: LockEntry, other: string[]): void {
  const own = identitiesOf({ ...entry, aliases: [] })
  const aliases = unique([...(entry.aliases ?? []), ...other]).filter((alias) => !own.includes(alias))
  entry.aliases = aliases.length > 0 ? aliases.sort() : undefined
}

export function isWaived(other: { slug: string; project?: string }, entry: LockEntry): boolean {
  return (entry.asked?.ignoreddependencies ?? []).some(
    (name) => name === other.project || ['all', bareSlug(other.slug)].includes(bareSlug(name)),
  )
}

/** What an entry requires and has not waived. */
export function requirementsOf(entry: LockEntry): LockedDependency[] {
  return (entry.dependencies ?? []).filter(
    (dependency) => dependency.type === 'required' && !isWaived(dependency, entry),
  )
}

function bareSlug(slug: string): string {
  return slug.toLowerCase().replace(/^[\w-]+:/, '')
}
