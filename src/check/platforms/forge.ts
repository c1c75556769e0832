import { parse as parseToml } from 'smol-toml'
import { type Fields, fieldsOf, textsOf } from '../../jars/formats/values.ts'
import type { JarFormat, ModDependency } from '../../jars/types.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { isGameBefore } from '../../support/versions.ts'
import { compareMaven } from '../ranges/maven.ts'
import type { Game } from '../types.ts'
import { gameBuiltIn, javaBuiltIn, series } from './built-ins.ts'
import { CONNECTOR_SETTINGS, withConnector } from './connector.ts'
import { jarJarConflicts, lacksMandatory, missingLanguages } from './forge-inspections.ts'
import type { BuiltIn, Copy, Platform, Rules } from './types.ts'

const FML_SETTINGS = 'config/fml.toml'

/** A range also passes when it holds one of the versions that these releases declare themselves equal to. */
const STAND_INS: Record<string, { minecraft?: string[]; loader: string[] }> = {
  'forge 1.16.4': { minecraft: ['1.16.3'], loader: ['34.1.42'] },
  'forge 1.16.5': { minecraft: ['1.16.3', '1.16.4'], loader: ['34.1.42', '35.1.37'] },
  'forge 1.19.2': { minecraft: ['1.19.1'], loader: ['42.0.9'] },
  'forge 1.20.1': { loader: ['47.1.79'] },
  'forge 1.21.1': { minecraft: ['1.21'], loader: ['51.0.33'] },
  'neoforge 1.21.1': { minecraft: ['1.21'], loader: ['21.0.166'] },
  'neoforge 1.21.8': { minecraft: ['1.21.7'], loader: ['21.7.26-beta'] },
}

export const forge: Platform = {
  loaders: ['forge', 'neoforge'],
  folder: 'mods',
  sides: GAME_SIDES,
  settings: [FML_SETTINGS, CONNECTOR_SETTINGS],
  rules(game, folder) {
    const isBefore = (version: string) => isGameBefore(game.minecraft, version)
    if (isBefore('1.13'))
      return { formats: ['mcmod'], doubtfulFormats: ['mcmod'], namesOnly: true, builtIns: [] }
    // For 1.20.1, NeoForge is still Forge in all but its name.
    const isNeo = game.loader.name === 'neoforge' && !isBefore('1.20.2')
    const overrides = isNeo && !isBefore('1.21.1') ? readOverrides(folder.settings[FML_SETTINGS]) : {}
    const rules: Rules = {
      ...formatsOf(game, isNeo),
      jarJar: true,
      builtIns: builtInsOf(game, isNeo),
      dependenciesOf: ({ id, dependencies }, format) =>
        dependencies
          .filter((dependency) => !textsOf(overrides[id]).includes(`-${dependency.id}`))
          .map((dependency) => (isNeo || format !== 'forge' ? dependency : byMandatory(dependency))),
      contenders,
      inspect: (copies) => [
        ...(isNeo ? [] : copies.flatMap(lacksMandatory)),
        ...missingLanguages(folder.jars, rules.formats),
        ...jarJarConflicts(folder.jars),
      ],
    }
    return withConnector(rules, folder)
  },
}

function formatsOf({ minecraft }: Game, isNeo: boolean): Pick<Rules, 'formats' | 'doubtfulFormats'> {
  const either: JarFormat[] = ['neoforge', 'forge']
  // The file and its keys changed during these short-lived versions.
  if (isNeo && ['1.20.2', '1.20.3', '1.20.5'].includes(minecraft))
    return { formats: either, doubtfulFormats: either }
  return { formats: [isNeo && !isGameBefore(minecraft, '1.20.5') ? 'neoforge' : 'forge'] }
}

function builtInsOf(game: Game, isNeo: boolean): BuiltIn[] {
  const id = isNeo ? 'neoforge' : 'forge'
  const standIns = STAND_INS[`${id} ${game.minecraft}`]
  // Whether the hotfixes of a version like 26.1 stand in for each other is not known.
  const [drop] = game.minecraft.match(/^[2-9]\d\.\d+/) ?? []
  const java = javaBuiltIn(game)
  return [
    {
      ...gameBuiltIn(game),
      standIns: standIns?.minecraft,
      alternatives: drop ? series(`${drop}.`, 0, 20) : undefined,
    },
    { role: 'loader', id, version: game.loader.version, standIns: standIns?.loader },
    // Forge compares Java's whole version, of which only the major number is known.
    { ...java, standIns: [`${java.version}.0.999`] },
    ...(isNeo || !isGameBefore(game.minecraft, '1.21.10')
      ? [{ role: 'library', id: 'mixinextras' } as const]
      : []),
  ]
}

function byMandatory(dependency: ModDependency): ModDependency {
  if (dependency.mandatory === undefined) return dependency
  return { ...dependency, type: dependency.mandatory ? 'required' : 'optional' }
}

/** The newest top-level jar wins. Among nested ones the choice depends on their holders' ranges. */
function contenders(copies: Copy[]): Copy[] {
  const top = copies.filter((copy) => !copy.nested)
  if (top.length === 0) return copies
  const isOlder = (a: Copy, b: Copy) => a.version && b.version && compareMaven(a.version, b.version) < 0
  return top.filter((copy) => !top.some((other) => isOlder(copy, other)))
}

/** A file that does not parse is reported with the pack's other files. */
function readOverrides(text = ''): Fields {
  try {
    return fieldsOf(parseToml(text).dependencyOverrides)
  } catch {
    return {}
  }
}
