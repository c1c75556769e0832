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
      inspect: (copies) =>
        knowsApiVersion ? copies.filter((copy) => !copy.apiVersion).map(legacyPlugin) : [],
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
