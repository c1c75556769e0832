import { groupBy, unique } from '../../support/collections.ts'
import type { Copy, Rules } from '../platforms/types.ts'
import type { Observation } from '../types.ts'

/** Left in `mcmod.info` by the template that mods start from. */
const PLACEHOLDER = /^examplemod$|\$\{/

/** Loaders choose one of two releases of a mod. Only Forge's refuse, when otherwise different jars share an id. */
export function findDuplicates(copies: Copy[], rules: Rules): Observation[] {
  const claims = copies
    .filter(({ id, nested, skipped }) => !nested && !skipped && !(rules.namesOnly && PLACEHOLDER.test(id)))
    .flatMap((copy) => [copy, ...copy.provides].map(({ id }) => ({ id, copy })))
  return [...groupBy(claims, ({ id }) => id)].flatMap(([id, group]): Observation[] => {
    const [path = '', ...otherPaths] = unique(group.map(({ copy }) => copy.path))
    if (otherPaths.length === 0) return []
    const firstIds = unique(group.flatMap(({ copy }) => (copy.doubtful ? [] : copy.firstId)))
    return [
      {
        severity: rules.jarJar && firstIds.length > 1 ? 'error' : 'warning',
        code: 'DUPLICATE_MOD',
        message: `${id} is in ${[path, ...otherPaths].join(' and in ')}.`,
        hint: 'Keep only one of them.',
        mod: id,
        other: id,
        path,
        otherPaths,
      },
    ]
  })
}
