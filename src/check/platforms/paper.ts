import { groupBy } from '../../support/collections.ts'
import { isGameBefore } from '../../support/versions.ts'
import type { Observation } from '../types.ts'
import { gameBuiltIn } from './built-ins.ts'
import type { Copy, Platform } from './types.ts'

export const paper: Platform = {
  loaders: ['paper', 'folia'],
  folder: 'plugins',
  sides: ['server'],
  settings: [],
  rules(game) {
    const knowsApiVersion = !isGameBefore(game.minecraft, '1.13')
    return {
      formats: isGameBefore(game.minecraft, '1.19.3') ? ['bukkit'] : ['paper', 'bukkit'],
      builtIns: [gameBuiltIn(game)],
      dependenciesOf: ({ dependencies, apiVersion = '' }) =>
        knowsApiVersion && /^\d+(\.\d+)+$/.test(apiVersion)
          ? [...dependencies, { id: 'minecraft', type: 'required', range: `>=${apiVersion}` }]
          : dependencies,
      inspect: (copies) => [
        ...copies.filter((copy) => knowsApiVersion && !copy.apiVersion).map(legacyPlugin),
        ...loadCycles(copies),
      ],
    }
  },
}

function legacyPlugin({ id, path }: Copy): Observation {
  return {
    severity: 'warning',
    code: 'LEGACY_PLUGIN',
    message: `${id} has no api-version, so the server treats it as written for 1.12 or older.`,
    hint: 'Use a newer release, if there is one.',
    mod: id,
    path,
  }
}

/** The plugins that would have to load before themselves. */
function loadCycles(copies: Copy[]): Observation[] {
  const present = new Set(copies.map(({ id }) => id))
  const orders = copies.flatMap(({ id, dependencies }) =>
    dependencies
      .filter((other) => other.loads && other.id !== id && present.has(other.id))
      .map((other) =>
        other.loads === 'before' ? { first: other.id, next: id } : { first: id, next: other.id },
      ),
  )
  const byFirst = groupBy(orders, ({ first }) => first)
  const followers = (id: string) => (byFirst.get(id) ?? []).map(({ next }) => next)
  return copies.flatMap(({ id, path }): Observation[] => {
    const later = new Set(followers(id))
    for (const one of later) for (const next of followers(one)) later.add(next)
    const other = [...later].find((one) => followers(one).includes(id))
    if (!other) return []
    const message = `${id} has to load both before and after ${other}, which can stop the server.`
    const hint = 'Use another release of either, or remove one.'
    return [{ severity: 'warning', code: 'LOAD_CYCLE', message, hint, mod: id, other, path }]
  })
}
