import type { Context } from '../context/context.ts'
import { readJar } from '../jars/read.ts'
import { usageError } from '../support/errors.ts'
import type { Facts, ForeignPack } from './types.ts'

const MOD_FORMATS = ['fabric', 'forge', 'neoforge', 'quilt'] as const

/**
 * Refuses a pack whose game or loader nobody named. `facts` are the pack's own with the user's answers,
 * and `isLoaderChosen` says that those settle the loader.
 */
export function completeFacts(
  pack: ForeignPack,
  facts: Facts,
  isLoaderChosen: boolean,
  { reporter }: Context,
): Facts {
  if (!facts.minecraft) {
    const message = `The ${pack.format}'s files do not tell its game version.`
    throw usageError('UNKNOWN_GAME_VERSION', message, 'Name it with --mc-version.')
  }
  const isInstalled = pack.format === 'instance' || pack.format === 'server'
  const loader = facts.loader ?? (isInstalled && !isLoaderChosen ? loaderOfJars(pack) : undefined)
  if (loader && !loader.version) {
    reporter.info(`The files name no version of ${loader.name}, so the recommended one is used.`)
  }
  const { minecraft: game, loader: own } = pack.facts
  if ((game && game !== facts.minecraft) || (own && own.name !== loader?.name)) {
    reporter.warn({
      code: 'OTHER_RUNTIME',
      message: `The pack's files were chosen for ${[game, own?.name].filter(Boolean).join(' and ')}, and are kept.`,
      hint: 'Run `packwright update` to choose them again.',
    })
  }
  return { ...facts, loader }
}

/** The one loader that all the mods are for. */
function loaderOfJars({ files }: ForeignPack): Facts['loader'] {
  const jarsIn = (pattern: RegExp) => files.filter(({ path }) => pattern.test(path))
  const mods = jarsIn(/^mods\/[^/]+\.jar$/i)
  if (mods.length === 0) return jarsIn(/^plugins\/[^/]+\.jar$/i).length > 0 ? { name: 'paper' } : undefined
  const described = mods
    .map(({ file }) => readJar(file).formats)
    .filter((formats) => MOD_FORMATS.some((name) => formats[name]))
  const [name, other] = MOD_FORMATS.filter((format) => described.every((formats) => formats[format]))
  if (name && !other) return { name }
  throw usageError(
    'UNKNOWN_LOADER',
    'The files do not tell which loader runs these mods.',
    'Name it with --modloader.',
  )
}
