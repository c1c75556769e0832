import { squashKey } from '../definition/read.ts'
import { LOADERS } from '../loaders/index.ts'
import { usageError } from '../support/errors.ts'

/** A loader by its name in a definition. */
export interface NamedLoader {
  name: string
  version: string
}

/** The game and the loader among a manifest's versions. `format` says how the manifest names loaders. */
export function runtimeIn(
  format: 'mrpack' | 'packwiz',
  versions: Record<string, string>,
  origin: string,
): { minecraft: string; loader?: NamedLoader } {
  const pairs = Object.entries(versions)
  const minecraft = pairs.find(([id]) => squashKey(id) === 'minecraft')?.[1]
  if (!minecraft) {
    throw usageError('INVALID_FILE', `${origin} does not name a game version.`, 'Add its "minecraft" key.')
  }
  const loaders = pairs
    .filter(([id]) => squashKey(id) !== 'minecraft')
    .map(([id, version]) => {
      const known = LOADERS.find(({ ids }) => squashKey(ids[format] ?? '') === squashKey(id))
      if (!known) throw unsupportedLoader(id, origin)
      return { name: known.name, version }
    })
  if (loaders.length > 1) {
    const names = loaders.map(({ name }) => name).join(' and ')
    throw usageError('TWO_LOADERS', `${origin} names two loaders: ${names}.`, 'Remove one of them there.')
  }
  return { minecraft, loader: loaders[0] }
}

/** Takes CurseForge's `forge-47.3.0` apart. Some ids also hold the game version, before or after. */
export function parseLoaderId(id: string, minecraft: string): NamedLoader {
  const [name = '', ...rest] = id.split('-')
  const version = rest.filter((part) => part !== minecraft).join('-')
  return { name: name.trim().toLowerCase(), version: version.trim() || 'recommended' }
}

export function unsupportedLoader(id: string, origin: string): Error {
  return usageError(
    'UNKNOWN_LOADER',
    `${origin} needs the loader "${id}", which Packwright does not have.`,
    `It has ${LOADERS.map(({ name }) => name).join(', ')}.`,
  )
}
