import type { Context } from '../context/context.ts'
import type { Definition } from '../definition/types.ts'
import { expand } from '../definition/variables.ts'
import { isFloating, resolveGame } from '../loaders/game.ts'
import { loaderNamed } from '../loaders/index.ts'
import type { LoaderRuntime, Runtime } from '../loaders/types.ts'
import type { Resolution } from '../lock/types.ts'
import type { Variables } from '../net/keys.ts'
import { about, networkError, usageError } from '../support/errors.ts'
import { isSafeFileName } from '../support/paths.ts'

export type LockedRuntime = Pick<Resolution, 'minecraft' | 'loader'>

export interface AskedRuntime {
  minecraft: string
  loader?: { name: string; asked: string }
}

export function askedRuntime({ metadata, loader }: Definition, env: Variables): AskedRuntime {
  // A proxy runs no game, but every pack has a game version.
  const minecraft = metadata.minecraft ?? (loader && loaderNamed(loader.name).proxy && { text: 'latest' })
  if (!minecraft) {
    throw usageError(
      'MISSING_FIELD',
      'The definition does not name a game version.',
      'Add a line such as `minecraft: 1.21.1`.',
    )
  }
  const normal = (text: string) => (isFloating(text) ? text.toLowerCase() : text)
  return {
    minecraft: normal(expand(minecraft, env).trim()),
    loader: loader && { name: loader.name, asked: normal(expand(loader.version, env).trim()) },
  }
}

/** Keeps each earlier version that still answers what is asked. Offline, exact versions are taken on trust. */
export async function resolveRuntime(
  definition: Definition,
  previous: LockedRuntime[],
  refresh: boolean,
  context: Context,
): Promise<LockedRuntime> {
  const { minecraft: asked, loader } = askedRuntime(definition, context.env)
  const answers = (pin: { asked: string; version: string }, wanted: string) =>
    pin.version === wanted || (pin.asked === wanted && !(refresh && isFloating(wanted)))
  const at = (field: 'minecraft' | 'loader') => (error: unknown) => {
    throw about(
      field,
      error,
      field === 'loader' ? definition.loader?.version.at : definition.metadata.minecraft?.at,
    )
  }

  const gamePin = previous.find(({ minecraft }) => answers(minecraft, asked))?.minecraft
  const minecraft = await completeGame({ version: asked, ...gamePin, asked }, context).catch(at('minecraft'))
  if (!loader) return { minecraft }
  const loaderPin = previous.find(
    (pin) =>
      pin.minecraft.version === minecraft.version &&
      pin.loader?.name === loader.name &&
      answers(pin.loader, loader.asked),
  )?.loader
  const unfinished = { version: loader.asked, ...loaderPin, ...loader }
  return {
    minecraft,
    loader: await completeLoader(unfinished, minecraft.version, context).catch(at('loader')),
  }
}

/** A locked runtime with all that a server needs, asking the services only for what the lock lacks. */
export async function completeRuntime(
  { minecraft, loader }: LockedRuntime,
  context: Context,
): Promise<Runtime> {
  const {
    version,
    java = 8,
    server,
  } = minecraft.java ? minecraft : await resolveGame(minecraft.version, context)
  if (!loader) return { game: { version, java, server } }
  const { name, asked: _, file, ...known } = loader
  const details = file ? { ...known, file } : await resolveLoader(loader, version, context)
  return { game: { version, java, server }, loader: { name, ...details } }
}

async function completeGame(
  game: LockedRuntime['minecraft'],
  context: Context,
): Promise<LockedRuntime['minecraft']> {
  if (game.java || mayWait(game.version, context)) return game
  return { asked: game.asked, ...(await resolveGame(game.version, context)) }
}

async function completeLoader(
  loader: NonNullable<LockedRuntime['loader']>,
  minecraft: string,
  context: Context,
) {
  if (loader.file || mayWait(loader.version, context)) return loader
  return { name: loader.name, asked: loader.asked, ...(await resolveLoader(loader, minecraft, context)) }
}

/** A loader's version and build end up in the paths that start the server. */
async function resolveLoader(
  { name, version }: { name: string; version: string },
  minecraft: string,
  context: Context,
): Promise<LoaderRuntime> {
  const loader = loaderNamed(name)
  const found = await loader.resolve(minecraft, version, context)
  const unsafe = [found.version, found.build].find((text) => text !== undefined && !isSafeFileName(text))
  if (unsafe === undefined) return found
  throw networkError(
    'BAD_REPLY',
    `${loader.title} lists ${JSON.stringify(unsafe)}, which is not a version.`,
    'Name another version of the loader.',
  )
}

function mayWait(version: string, { options }: Context): boolean {
  return Boolean(options.offline) && !isFloating(version)
}
