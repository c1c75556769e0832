import { keyOf } from '../definition/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { sameRelease } from './difference.ts'
import type { Lock, LockEntry, Resolution } from './types.ts'

/** The two texts that git's conflict markers interleave, or undefined when there are none. */
export function conflictSides(text: string): { ours: string; theirs: string } | undefined {
  if (!/^<{7}/m.test(text)) return undefined
  const sides = { ours: '', theirs: '' }
  let within = '>'
  for (const line of text.split('\n')) {
    const marker = line.match(/^([<|=>])\1{6}/)?.[1]
    within = marker ?? within
    if (!marker && '<>'.includes(within)) sides.ours += `${line}\n`
    if (!marker && '=>'.includes(within)) sides.theirs += `${line}\n`
  }
  return sides
}

/** Keeps the entries of both, and the newer release where they differ. Resolving then prunes and checks. */
export function mergeLocks(ours: Lock, theirs: Lock): Lock {
  const variants = Object.entries({ ...theirs.variants, ...ours.variants }).map(([name, variant]) => [
    name,
    mergeResolutions(variant, theirs.variants?.[name] ?? variant),
  ])
  return { ...mergeResolutions(ours, theirs), variants: Object.fromEntries(variants) }
}

function mergeResolutions(ours: Resolution, theirs: Resolution): Resolution {
  const sameRuntime =
    ours.minecraft.version === theirs.minecraft.version && ours.loader?.name === theirs.loader?.name
  // An incomplete entry has no tags that would show it to be for another game version or loader.
  const taken = theirs.entries.filter((entry) => sameRuntime || !entry.incomplete)
  const date = (entry: LockEntry) => Date.parse(entry.published ?? '') || 0
  const oldestFirst = [...taken, ...ours.entries].sort((a, b) => date(a) - date(b))
  return {
    ...ours,
    entries: sortBy(indexBy(oldestFirst, keyOf).values(), keyOf),
    disputed: [...notIn(ours.entries, taken), ...notIn(theirs.entries, ours.entries)],
  }
}

function notIn(others: LockEntry[], entries: LockEntry[]): LockEntry[] {
  const byKey = indexBy(others, keyOf)
  return entries.filter((entry) => {
    const other = byKey.get(keyOf(entry))
    return !other || !sameRelease(entry, other)
  })
}
