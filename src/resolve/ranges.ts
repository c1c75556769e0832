import type { LockEntry } from '../lock/types.ts'
import type { Release, Wish } from '../sources/types.ts'
import { groupBy } from '../support/collections.ts'
import { type Problem, throwProblems } from '../support/errors.ts'
import { satisfies } from '../support/ranges.ts'
import { type Graph, requirementsOf } from './graph.ts'
import type { Resolving } from './types.ts'

interface Violation {
  entry: LockEntry
  range: string
  dependant: string
}

/**
 * A project may be chosen before all its dependants are known. So the graph is resolved again, under the
 * ranges that it broke, until it breaks none. A dependant never moves to make room.
 */
export async function withinRanges(resolve: (ranges: Resolving['ranges']) => Promise<Graph>): Promise<Graph> {
  const learnt = new Map<string, Violation>()
  const nameOf = ({ entry, range }: Violation) => `${rangeKeyOf(entry)} ${range}`
  for (;;) {
    const groups = groupBy(learnt.values(), ({ entry }) => rangeKeyOf(entry))
    const graph = await resolve(groups)
    const violations = violationsIn(graph)
    throwProblems('unresolved', violations.filter((one) => learnt.has(nameOf(one))).map(describePinned))
    if (violations.length === 0) return graph
    for (const violation of violations) learnt.set(nameOf(violation), violation)
  }
}

export function rangeKeyOf({ source, ids }: LockEntry): string {
  return `${source}:${ids[source]?.project}`
}

export function isInRanges({ version }: Pick<Release, 'version'>, ranges: Wish['ranges'] = []): boolean {
  return ranges.every(({ range }) => satisfies(version, range))
}

/** `>=2.0 (for addon) and <2 (for other)`. */
export function describeRanges(ranges: Wish['ranges'] = []): string {
  return ranges.map(({ range, dependant }) => `${range} (for ${dependant})`).join(' and ')
}

/** A range is in its own source's versions, so it says nothing about a stand-in from elsewhere. */
function violationsIn(graph: Graph): Violation[] {
  return graph.entries().flatMap((dependant) =>
    requirementsOf(dependant).flatMap((dependency) => {
      const { range } = dependency
      const entry = graph.meeting(dependency, dependant)
      const applies =
        range && entry?.source === dependant.source && entry === graph.named(dependency, dependant)
      return applies && !satisfies(entry.version, range) ? { entry, range, dependant: dependant.slug } : []
    }),
  )
}

function describePinned({ entry, range, dependant }: Violation): Problem {
  return {
    code: 'OUT_OF_RANGE',
    message: `${dependant} needs ${entry.slug} ${range}, but it is pinned to ${entry.version}.`,
    hint: `Change the pin, or add \`ignoreddependencies: [${entry.slug}]\` to ${dependant}.`,
  }
}
