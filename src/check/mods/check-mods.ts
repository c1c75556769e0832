import { once } from '../../support/collections.ts'
import type { GameSide } from '../../support/sides.ts'
import { joinSides } from '../findings.ts'
import type { Platform } from '../platforms/types.ts'
import type { Finding, Game, GameFolder, Observation } from '../types.ts'
import { findBreaches } from './breaches.ts'
import { discover } from './copies.ts'
import { describeBreach } from './describe.ts'
import { findDuplicates } from './duplicates.ts'
import { rosterOf } from './roster.ts'

/** Applies a loader's rules to the game folder of each side. Reads nothing. */
export function checkMods(folders: Map<GameSide, GameFolder>, game: Game, platform: Platform): Finding[] {
  const sides = [...folders].map(([side, folder]) => {
    const rules = platform.rules(game, folder)
    const discovery = discover(folder.jars, rules, side)
    const paths = once(() => new Set(folder.jars.map(({ path }) => path)))
    return { side, rules, paths, ...discovery, roster: rosterOf(discovery.copies, rules, side) }
  })
  const observed = sides.map(
    ({ side, rules, paths, copies, observations, opaque, roster }): [GameSide, Observation[]] => {
      const elsewhere = (id: string) =>
        sides
          .flatMap((other) => other.roster.offersOf(id).flatMap(({ copy }) => copy?.path ?? []))
          .find((path) => !paths().has(path))
      return [
        side,
        [
          ...observations,
          ...findDuplicates(copies, rules),
          ...findBreaches(roster, rules).map((breach) => describeBreach(breach, { opaque, elsewhere })),
          ...(rules.inspect?.(copies.filter((copy) => !copy.skipped)) ?? []),
        ],
      ]
    },
  )
  return joinSides(observed)
}
