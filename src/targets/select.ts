import type { Definition } from '../definition/types.ts'
import { loaderNamed } from '../loaders/index.ts'
import type { Resolution } from '../lock/types.ts'
import { unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { suggest } from '../support/words.ts'
import type { Target } from './types.ts'

export const ALL = 'all'

export function targetNamed(name: string, targets: Target[]): Target {
  const target = targets.find((candidate) => candidate.name === name.toLowerCase())
  if (target) return target
  throw usageError(
    'UNKNOWN_TARGET',
    `There is no target "${name}".`,
    suggest(name, [ALL, ...targets.map((known) => known.name)]),
  )
}

/** The targets that `names` mean for one pack. `all` is its `targets:` list, or else the usual ones. */
export function selectTargets(
  names: string[],
  pack: { definition: Definition; resolution: Resolution },
  targets: Target[],
): Target[] {
  const { definition, resolution } = pack
  const serverOnly = resolution.loader && loaderNamed(resolution.loader.name).serverOnly
  const published = Object.values(definition.publish ?? {}).flatMap((settings) => settings?.targets ?? [])
  const usual = targets.filter(
    (target) =>
      published.includes(target.name) ||
      (target.inAll?.(definition, resolution) && !(serverOnly && target.side === 'client')),
  )
  const expand = (list: string[], all: Target[]) =>
    unique(list.flatMap((name) => (name === ALL ? all : targetNamed(name, targets))))
  return expand(names, definition.targets?.length ? expand(definition.targets, usual) : usual)
}
