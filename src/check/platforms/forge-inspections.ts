import type { Jar, JarFormat } from '../../jars/types.ts'
import { groupBy, unique } from '../../support/collections.ts'
import { listSome } from '../../support/words.ts'
import { jarsWithin } from '../mods/copies.ts'
import { fitOf } from '../ranges/ranges.ts'
import type { Observation, PlacedJar } from '../types.ts'
import type { Copy } from './types.ts'

const BUILT_IN_LANGUAGES = ['javafml', 'lowcodefml']

/** Forge refuses a dependency without `mandatory`, which is how files for NeoForge are written. */
export function lacksMandatory({ id, format, dependencies, path, nested, doubtful }: Copy): Observation[] {
  const dependency = dependencies.find(({ mandatory }) => mandatory === undefined)
  if (format !== 'forge' || !dependency) return []
  return [
    {
      severity: nested || doubtful ? 'warning' : 'error',
      code: 'BAD_METADATA',
      message: `${id} does not say whether ${dependency.id} is mandatory, which Forge insists on.`,
      hint: `${path} may be made for NeoForge. Use its release for Forge.`,
      mod: id,
      other: dependency.id,
      path,
    },
  ]
}

/** Only a provider's code tells which language it is for, so any provider silences this. */
export function missingLanguages(jars: PlacedJar[], formats: JarFormat[]): Observation[] {
  if (jars.some(({ jar }) => !jar || jarsWithin(jar).some((one) => one.providesLanguage))) return []
  return jars.flatMap(({ path, jar }): Observation[] => {
    const { language, mods = [] } = formats.flatMap((format) => jar?.formats[format] ?? [])[0] ?? {}
    if (!language || BUILT_IN_LANGUAGES.includes(language)) return []
    return [
      {
        severity: 'warning',
        code: 'MISSING_LANGUAGE',
        message: `${mods[0]?.id ?? path} needs the language provider ${language}, and no jar seems to be one.`,
        hint: `Add the mod that provides ${language}.`,
        mod: mods[0]?.id,
        other: language,
        path,
      },
    ]
  })
}

/** One copy of a nested library is loaded, and it has to suit every jar that carries one. */
export function jarJarConflicts(jars: PlacedJar[]): Observation[] {
  const entriesOf = (jar?: Jar) => (jar ? jarsWithin(jar).flatMap(({ jarJar = [] }) => jarJar) : [])
  const carried = jars.flatMap(({ path, jar }) => entriesOf(jar).map((entry) => ({ ...entry, path })))
  return [...groupBy(carried, ({ identifier }) => identifier)].flatMap(
    ([identifier, copies]): Observation[] => {
      const [path = '', ...otherPaths] = unique(copies.map((copy) => copy.path))
      const ranges = unique(copies.map(({ range }) => range))
      const suitsAll = (version?: string) =>
        !version || ranges.every((range) => fitOf(range, version, 'forge') !== 'no')
      if (otherPaths.length === 0 || copies.some(({ version }) => suitsAll(version))) return []
      return [
        {
          severity: 'warning',
          code: 'NESTED_CONFLICT',
          message: `No copy of ${identifier} suits all that carry one: ${listSome(copies.map((copy) => `${copy.path} needs ${copy.range}`))}.`,
          hint: 'Use releases of these mods that are closer in age.',
          other: identifier,
          path,
          otherPaths,
        },
      ]
    },
  )
}
