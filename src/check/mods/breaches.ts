import { remember } from '../../support/collections.ts'
import type { Copy, Rules } from '../platforms/types.ts'
import { type Breach, createJudge, isPlainRequirement } from './judge.ts'
import type { Roster } from './roster.ts'

/**
 * The breaches that matter. A loader takes any copy of a mod that works, and Fabric leaves out a nested mod
 * that does not. So a breach counts only when no copy is sound, and the mod has to be loaded.
 */
export function findBreaches(roster: Roster, rules: Rules): Breach[] {
  const mustLoad = (copy: Copy) => !copy.nested || Boolean(rules.jarJar)
  const roots = roster.mods.filter((copies) => copies.some(mustLoad))
  const required = requiredIds(roots, roster)
  const isWanted = (id: string) =>
    required.has(id) || roster.offersOf(id).some(({ copy }) => !copy || mustLoad(copy))
  const judge = createJudge(roster, rules, isWanted)
  const judged = new Map<Copy, Breach[]>()
  const breachesOf = (copy: Copy) => remember(judged, copy, () => judge.breachesOf(copy))

  const reasons = new Map<Copy, Breach[]>()
  /** Its own fatal breaches, and those of nested mods without which it cannot load. */
  function reasonsAgainst(copy: Copy): Breach[] {
    const known = reasons.get(copy)
    if (known) return known
    // Mods may require each other, which is no reason against either.
    reasons.set(copy, [])
    const inherited = judge.suppliersOf(copy).flatMap((offers) => {
      const each = offers.map(({ copy }) =>
        !copy || copy.skipped || mustLoad(copy) ? [] : reasonsAgainst(copy),
      )
      return each.every((list) => list.length > 0) ? (each[0] ?? []) : []
    })
    const all = [...new Set([...breachesOf(copy).filter(({ fatal }) => fatal), ...inherited])]
    reasons.set(copy, all)
    return all
  }

  const found = roots.flatMap((copies) => {
    const topFirst = copies.toSorted((a, b) => Number(a.nested) - Number(b.nested))
    const chosen = topFirst.find((copy) => reasonsAgainst(copy).length === 0) ?? (topFirst[0] as Copy)
    return [...breachesOf(chosen), ...reasonsAgainst(chosen)]
  })
  return [...new Set(found)]
}

/** The ids that the mods need whichever copies are chosen, directly or through each other. */
function requiredIds(roots: Copy[][], roster: Roster): Set<string> {
  const ids = new Set<string>()
  const queue = [...roots]
  for (const copies of queue) {
    const [first = [], ...rest] = copies.map((copy) =>
      roster
        .dependenciesOf(copy)
        .filter(isPlainRequirement)
        .map(({ id }) => id),
    )
    for (const id of first.filter((one) => !ids.has(one) && rest.every((list) => list.includes(one)))) {
      ids.add(id)
      queue.push(roster.offersOf(id).flatMap(({ copy }) => (copy && !copy.skipped ? copy : [])))
    }
  }
  return ids
}
