import type { Resolution } from '../lock/types.ts'
import { sameJson } from '../support/json.ts'
import type { Pins } from './keep.ts'
import { findProjects } from './projects.ts'
import type { Need, Resolving } from './types.ts'

/**
 * A private source that stands before a pin's own in `sources:` takes the entry over once it has the project.
 * It is asked when that order changes and on an update, so that nothing else moves a pin.
 */
export async function withPrivateFirst(
  needs: Need[],
  previous: Resolution[],
  pins: Pins,
  resolving: Resolving,
): Promise<Need[]> {
  const reordered = previous.some(({ rules }) => !sameJson(rules.sources, resolving.rules.sources))
  const questions = needs.map((need) => {
    const pin = pins.earlier(need)
    const isOpen = pin && (reordered || resolving.options.refresh?.(pin))
    const ahead = isOpen ? need.sources.findIndex(({ name }) => name === pin.source) : 0
    return { ...need, sources: need.sources.filter((source, index) => index < ahead && source.private) }
  })
  const found = new Map((await findProjects(questions, resolving)).map(({ need, source }) => [need, source]))
  return needs.map((need, index) => {
    const source = found.get(questions[index] as Need)
    return source ? { ...need, sources: [source] } : need
  })
}
