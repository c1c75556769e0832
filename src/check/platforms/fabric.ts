import { FABRIC_DEPENDENCY_TYPES, fabricDependencies } from '../../jars/formats/fabric.ts'
import { type Fields, fieldsOf, parseJson } from '../../jars/formats/values.ts'
import type { Mod, ModDependency } from '../../jars/types.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { compareDotted } from '../../support/versions.ts'
import type { Observation } from '../types.ts'
import { gameBuiltIn, javaBuiltIn, series } from './built-ins.ts'
import type { BuiltIn, Platform } from './types.ts'

const FABRIC_OVERRIDES = 'config/fabric_loader_dependencies.json'
const QUILT_OVERRIDES = 'config/quilt-loader-overrides.json'

/** The series of MixinExtras that each series of the loader ships. */
const MIXIN_EXTRAS: Record<string, string> = { 15: '0.3', 16: '0.4', 17: '0.5', 18: '0.5', 19: '0.5' }

export const fabric: Platform = {
  loaders: ['fabric'],
  folder: 'mods',
  sides: GAME_SIDES,
  settings: [FABRIC_OVERRIDES],
  rules(game, { settings }) {
    const overrides = readOverrides(settings[FABRIC_OVERRIDES])
    const { version } = game.loader
    return {
      formats: ['fabric'],
      waivesOtherSide: true,
      builtIns: [
        gameBuiltIn(game),
        javaBuiltIn(game),
        { role: 'loader', id: 'fabricloader', version },
        ...mixinExtrasOf(version),
      ],
      dependenciesOf: (mod) => overridden(mod, overrides),
      inspect: () => (overrides ? [] : [BAD_OVERRIDES]),
    }
  },
}

export const quilt: Platform = {
  loaders: ['quilt'],
  folder: 'mods',
  sides: GAME_SIDES,
  settings: [FABRIC_OVERRIDES, QUILT_OVERRIDES],
  rules(game, { settings }) {
    const overrides = readOverrides(settings[FABRIC_OVERRIDES])
    return {
      formats: ['quilt', 'fabric'],
      doubtfulFormats: settings[QUILT_OVERRIDES] === undefined ? [] : ['quilt', 'fabric'],
      waivesOtherSide: true,
      builtIns: [
        gameBuiltIn(game),
        javaBuiltIn(game),
        { role: 'loader', id: 'quilt_loader', version: game.loader.version },
        { role: 'loader', id: 'fabricloader' },
        { role: 'library', id: 'mixinextras' },
      ],
      dependenciesOf: (mod) => overridden(mod, overrides),
    }
  },
}

const BAD_OVERRIDES: Observation = {
  severity: 'error',
  code: 'BAD_OVERRIDES',
  message: `Fabric cannot read ${FABRIC_OVERRIDES}.`,
  hint: 'It must be JSON without comments, and its first key must be "version": 1.',
  path: FABRIC_OVERRIDES,
}

function mixinExtrasOf(loader: string | undefined): BuiltIn[] {
  if (loader && compareDotted(loader, '0.15') < 0) return []
  const version = MIXIN_EXTRAS[loader?.match(/^0\.(\d+)/)?.[1] ?? '']
  const standIns = version ? series(`${version}.`, 1, 20) : undefined
  return [{ role: 'library', id: 'mixinextras', version, standIns, approximate: true }]
}

/** The changes by mod id. Undefined for a file that the loader refuses. */
function readOverrides(text: string | undefined): Fields | undefined {
  if (text === undefined) return {}
  try {
    const file = fieldsOf(parseJson(text))
    return Object.keys(file)[0] === 'version' && Number(file.version) === 1
      ? fieldsOf(file.overrides)
      : undefined
  } catch {
    return undefined
  }
}

/** A bare key replaces a map. Otherwise `-key` removes by id, and then `+key` adds. */
function overridden({ id, dependencies }: Mod, overrides: Fields = {}): ModDependency[] {
  const changes = fieldsOf(overrides[id])
  return Object.entries(FABRIC_DEPENDENCY_TYPES).reduce((list, [key, type]) => {
    const isReplaced = key in changes
    const removed = Object.keys(fieldsOf(changes[`-${key}`]))
    return [
      ...list.filter((one) => one.type !== type || !(isReplaced || removed.includes(one.id))),
      ...fabricDependencies(changes[isReplaced ? key : `+${key}`], type),
    ]
  }, dependencies)
}
