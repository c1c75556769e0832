import type { ModDependency } from '../../jars/types.ts'
import { groupBy, remember } from '../../support/collections.ts'
import type { GameSide } from '../../support/sides.ts'
import type { BuiltIn, Copy, Provider, Rules } from '../platforms/types.ts'

/** An id as a built-in or as a copy offers it. */
export interface Offer extends Provider {
  role?: BuiltIn['role']
  copy?: Copy
  /** The loader prefers another copy of the same mod. */
  outranked?: boolean
}

/** The mods of one side, by the ids that they answer to. */
export interface Roster {
  /** For each mod of this side, the copies among which the loader chooses. */
  mods: Copy[][]
  /** Those of mods for the other side included. */
  offersOf(id: string): Offer[]
  /** What holds for a copy on this side. */
  dependenciesOf(copy: Copy): ModDependency[]
}

export function rosterOf(copies: Copy[], rules: Rules, side: GameSide): Roster {
  const { normalize = (id) => id, contenders = (all) => all, aliasesOf = () => [] } = rules
  const active = copies.filter((copy) => !copy.skipped)
  const mods = [...groupBy(active, ({ id }) => normalize(id)).values()].map(contenders)
  const contending = new Set(mods.flat())
  const offered = copies.flatMap((copy) =>
    [
      { id: copy.id, version: copy.version },
      ...copy.provides,
      // An alias may be for a mod with other version numbers.
      ...aliasesOf(copy.id).map((id) => ({ id })),
    ].map((provider): Offer => ({ ...provider, copy, outranked: !copy.skipped && !contending.has(copy) })),
  )
  const offers = groupBy<Offer, string>([...rules.builtIns, ...offered], ({ id }) => normalize(id))
  const dependencies = new Map<Copy, ModDependency[]>()
  return {
    mods,
    offersOf: (id) => offers.get(normalize(id)) ?? [],
    dependenciesOf: (copy) =>
      remember(dependencies, copy, () =>
        (rules.dependenciesOf?.(copy, copy.format) ?? copy.dependencies).filter(
          (one) => (one.side ?? side) === side,
        ),
      ),
  }
}
