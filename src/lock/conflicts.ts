import { keyOf } from '../definition/types.ts'
import { indexBy, remember, sortBy } from '../support/collections.ts'
import { sameRelease } from './difference.ts'
import type { Lock, LockEntry, Resolution } from './types.ts'

/** Stands in a side's text where one of git's markers was. */
const SEAM = '\0'

/** An outermost list item, as `serializeLock` lays it out: an entry, or a tool. */
const ENTRY = /^( +)\{\r?$[\s\S]*?^\1\},?/gm

const IDS = /"([\w-]+)": \{[\s\0]*"project": "(.*)",[\s\0]*"release": "(.*)"/g

/**
 * The two texts that git's conflict markers interleave, or undefined when there are none. Git merges by
 * lines, so an entry that a marker cuts may be pieced together from two. Only its ids are salvaged.
 */
export function conflictSides(
  text: string,
): { ours: string; theirs: string; salvaged: NonNullable<Lock['salvaged']> } | undefined {
  if (!/^<{7}/m.test(text)) return undefined
  const sides = { ours: '', theirs: '' }
  let within = '>'
  for (const line of text.split('\n')) {
    const marker = line.match(/^([<|=>])\1{6}/)?.[1]
    within = marker ?? within
    if (marker || '<>'.includes(within)) sides.ours += `${marker ? SEAM : line}\n`
    if (marker || '=>'.includes(within)) sides.theirs += `${marker ? SEAM : line}\n`
  }
  const salvaged = new Map<string, string[]>()
  const withoutCutEntries = (side: string) =>
    side
      .replace(ENTRY, (entry) => {
        if (!entry.includes(SEAM)) return entry
        for (const [, source, project, release = ''] of entry.matchAll(IDS))
          remember(salvaged, `${source}:${project}`, () => []).push(release)
        return ''
      })
      .replaceAll(SEAM, '')
  return { ours: withoutCutEntries(sides.ours), theirs: withoutCutEntries(sides.theirs), salvaged }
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
