import { Liquid } from 'liquidjs'
import { LIMITS } from './limits.ts'

/** Their results would differ from run to run, or read other files. */
const UNSTABLE_FILTERS = /^(date|sample$)/
const FILE_TAGS = ['include', 'render', 'layout']

/** Strict about unknown names, and without anything that would make a build irreproducible. */
export function createLiquid({ lenientIf = false } = {}): Liquid {
  const limits = { memoryLimit: 4 * LIMITS.textBytes, renderLimit: 60_000 }
  const engine = new Liquid({
    strictVariables: true,
    strictFilters: true,
    lenientIf,
    locale: 'en-US',
    ...limits,
  })
  for (const tag of FILE_TAGS) delete engine.tags[tag]
  for (const filter of Object.keys(engine.filters))
    if (UNSTABLE_FILTERS.test(filter)) delete engine.filters[filter]
  return engine
}
