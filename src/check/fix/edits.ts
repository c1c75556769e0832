import { keyOf } from '../../definition/types.ts'
import { identitiesOf, type Lock, type LockEntry, type Resolution } from '../../lock/types.ts'
import { fits, releaseOf } from '../../resolve/choose.ts'
import type { Resolver } from '../../resolve/types.ts'
import { wishFor } from '../../resolve/wish.ts'
import { releaseKeyOf } from './trials.ts'

// A variant takes the base's pins wherever they fit, so each edit goes to every pack that shares the pin.

/** The lock with another release of an entry. */
export function withRelease(lock: Lock, old: LockEntry, fresh: LockEntry, resolver: Resolver): Lock {
  return editEntries(lock, (pack) =>
    pack.entries.map((entry) => {
      const { slug, asked, duplicates, aliases } = entry
      const replacement = { ...fresh, slug, asked, duplicates, aliases }
      return isSamePin(entry, old) && suits(replacement, pack, resolver) ? replacement : entry
    }),
  )
}

/** The lock in which `dependants` require `supplier`. The record lasts as long as their releases do. */
export function withDependency(
  lock: Lock,
  dependants: LockEntry[],
  supplier: LockEntry,
  resolver: Resolver,
): Lock {
  const { source, slug } = supplier
  const project = supplier.ids[source]?.project ?? ''
  return editEntries(lock, (pack) => {
    const isDependant = (entry: LockEntry) => dependants.some((one) => isSamePin(entry, one))
    if (!pack.entries.some(isDependant)) return pack.entries
    const isThere = pack.entries.some((entry) => identitiesOf(entry).includes(`${source}:${project}`))
    const entries = pack.entries.map((entry): LockEntry => {
      const { dependencies = [] } = entry
      if (!isDependant(entry) || dependencies.some((one) => one.project === project)) return entry
      return { ...entry, dependencies: [...dependencies, { type: 'required', source, project, slug }] }
    })
    return isThere || !suits(supplier, pack, resolver) ? entries : [...entries, supplier]
  })
}

function editEntries(lock: Lock, edit: (pack: Resolution) => LockEntry[]): Lock {
  const variants = Object.entries(lock.variants ?? {}).map(([name, pack]) => [
    name,
    { ...pack, entries: edit(pack) },
  ])
  return { ...lock, entries: edit(lock), variants: lock.variants && Object.fromEntries(variants) }
}

function isSamePin(a: LockEntry, b: LockEntry): boolean {
  return keyOf(a) === keyOf(b) && releaseKeyOf(a) === releaseKeyOf(b)
}

function suits(entry: LockEntry, pack: Resolution, resolver: Resolver): boolean {
  return fits(releaseOf(entry), wishFor(entry.kind, entry.asked, { ...resolver, ...pack }))
}
