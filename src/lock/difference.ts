import { keyOf } from '../definition/types.ts'
import { indexBy, unique } from '../support/collections.ts'
import { firstMismatch, sameBytes } from '../support/hashes.ts'
import { sameJson } from '../support/json.ts'
import { type Lock, type LockEntry, type Resolution, resolutionOf } from './types.ts'

/** One difference between two locks. `changed` means the same release with other facts or options. */
export interface LockChange {
  change: 'added' | 'removed' | 'updated' | 'changed'
  /** An entry's kind, or `runtime`. */
  kind: string
  /** An entry's slug, `minecraft`, or a loader's name. */
  slug: string
  from?: string
  to?: string
  /** Set for an entry that the definition does not list. */
  dependency?: boolean
  variant?: string
}

/** A variant lists only what does not already follow from the base. */
export function lockChanges(before: Lock | undefined, after: Lock): LockChange[] {
  const base = resolutionChanges(before, after)
  const inBase = new Set(base.map((change) => JSON.stringify(change)))
  const inVariants = Object.entries(after.variants ?? {}).flatMap(([variant, resolution]) =>
    resolutionChanges(resolutionOf(before, variant) ?? after, resolution)
      .filter((change) => !inBase.has(JSON.stringify(change)))
      .map((change) => ({ ...change, variant })),
  )
  return [...base, ...inVariants]
}

function resolutionChanges(before: Resolution | undefined, after: Resolution): LockChange[] {
  const [old, now] = [indexBy(before?.entries ?? [], keyOf), indexBy(after.entries, keyOf)]
  const keys = unique([...old.keys(), ...now.keys()]).sort()
  return [
    ...runtimeChanges(before, after),
    ...keys.flatMap((key) => entryChange(old.get(key), now.get(key)) ?? []),
  ]
}

function runtimeChanges(before: Resolution | undefined, after: Resolution): LockChange[] {
  const versions = (lock?: Resolution): Record<string, string | undefined> => ({
    minecraft: lock?.minecraft.version,
    ...(lock?.loader && { [lock.loader.name]: lock.loader.version }),
  })
  const [old, now] = [versions(before), versions(after)]
  return Object.keys({ ...old, ...now }).flatMap((slug) => {
    const [from, to] = [old[slug], now[slug]]
    return from === to
      ? []
      : { change: !from ? 'added' : !to ? 'removed' : 'updated', kind: 'runtime', slug, from, to }
  })
}

function entryChange(old: LockEntry | undefined, now: LockEntry | undefined): LockChange | undefined {
  const entry = now ?? old
  if (!entry || sameJson(old, now)) return undefined
  const change = !old ? 'added' : !now ? 'removed' : sameRelease(old, now) ? 'changed' : 'updated'
  return {
    change,
    kind: entry.kind,
    slug: entry.slug,
    from: old?.version,
    to: now?.version,
    dependency: !entry.asked || undefined,
  }
}

export function sameRelease(a: LockEntry, b: LockEntry): boolean {
  return (
    sameBytes(a.hashes, b.hashes) ||
    (sameJson(a.ids[a.source], b.ids[a.source]) && !firstMismatch(a.hashes, b.hashes))
  )
}
