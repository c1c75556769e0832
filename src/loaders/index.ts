import { usageError } from '../support/errors.ts'
import { suggest } from '../support/words.ts'
import { fabric } from './fabric.ts'
import { forge } from './forge.ts'
import { neoforge } from './neoforge.ts'
import { folia, paper } from './paper.ts'
import { quilt } from './quilt.ts'
import type { Loader } from './types.ts'
import { velocity } from './velocity.ts'

export const LOADERS: Loader[] = [fabric, quilt, forge, neoforge, paper, folia, velocity]

export function loaderNamed(name: string): Loader {
  const loader = LOADERS.find((candidate) => candidate.name === name)
  if (loader) return loader
  throw usageError(
    'UNKNOWN_LOADER',
    `There is no loader "${name}".`,
    suggest(
      name,
      LOADERS.map((known) => known.name),
    ),
  )
}
