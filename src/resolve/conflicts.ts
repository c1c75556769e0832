import { type Definition, keyOf } from '../definition/types.ts'
import type { LockEntry } from '../lock/types.ts'
import { groupBy, indexBy } from '../support/collections.ts'
import type { Problem } from '../support/errors.ts'
import { GAME_SIDES, isOn } from '../support/sides.ts'
import { type Graph, isWaived } from './graph.ts'

export interface Incompatibility extends Problem {
  code: 'INCOMPATIBLE'
  /** Either can waive it by naming the other. The first is listed, if one of them is. */
  between: Pick<LockEntry, 'kind' | 'slug' | 'source'>[]
}

/** Declared incompatibilities and shared paths, among placed entries that meet on a side. */
export function findConflicts(entries: LockEntry[], graph: Graph, definition: Definition): Problem[] {
  const placed = indexBy(entries, keyOf)
  const listed = indexBy(definition.entries, keyOf)
  const placeOf = (...pair: LockEntry[]) => pair.flatMap((entry) => listed.get(keyOf(entry))?.at ?? [])[0]
  const incompatibilities = entries.flatMap((entry) =>
    (entry.dependencies ?? []).flatMap((dependency): Incompatibility[] => {
      const named = dependency.type === 'incompatible' && graph.named(dependency, entry)
      const other = named ? placed.get(keyOf(named)) : undefined
      if (!other || other === entry || !shareASide(entry, other)) return []
      if (isWaived(dependency, entry) || isWaived(other, entry) || isWaived(entry, other)) return []
      if (dependency.release && other.ids[dependency.source ?? entry.source]?.release !== dependency.release)
        return []
      const [holder, waived] = entry.asked || !other.asked ? [entry, other] : [other, entry]
      const message = `${describe(entry, entries)} is incompatible with ${describe(other, entries)}.`
      const hint = `Remove one of them. If they do work together, add \`ignoreddependencies: [${waived.slug}]\` to ${holder.slug}.`
      const between = [holder, waived].map(({ kind, slug, source }) => ({ kind, slug, source }))
      return [{ code: 'INCOMPATIBLE', message, hint, at: placeOf(entry, other), between }]
    }),
  )
  const clashes = [...groupBy(entries, (entry) => entry.path.toLowerCase()).values()].flatMap((group) =>
    group.flatMap((entry, index): Problem[] => {
      const other = group.slice(0, index).find((earlier) => shareASide(earlier, entry))
      if (!other) return []
      const message = `${other.slug} and ${entry.slug} would both be installed as ${entry.path}.`
      return [
        {
          code: 'PATH_CLASH',
          message,
          hint: 'Remove one, or give it another `filename`.',
          at: placeOf(entry, other),
        },
      ]
    }),
  )
  return [...incompatibilities, ...clashes]
}

function shareASide(a: LockEntry, b: LockEntry): boolean {
  return GAME_SIDES.some((side) => isOn(side, a) && isOn(side, b))
}

function describe(entry: LockEntry, entries: LockEntry[]): string {
  const dependants = entries
    .filter((other) => other.requires?.includes(keyOf(entry)))
    .map((other) => other.slug)
  return entry.asked || dependants.length === 0
    ? entry.slug
    : `${entry.slug} (needed by ${dependants.join(', ')})`
}
