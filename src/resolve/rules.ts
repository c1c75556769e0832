import type { Definition } from '../definition/types.ts'
import type { Rules } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { Source } from '../sources/types.ts'
import { isHttpUrl } from '../support/urls.ts'

export function rulesOf(definition: Definition, sources: Source[]): Rules {
  const { alsoaccept, releasetypes, into, targets = [] } = definition
  const orNothing = <T extends object>(value: T | undefined) =>
    value && Object.keys(value).length > 0 ? value : undefined
  // Matching by bytes needs every file and a key, so it is done only for a site that the pack goes to.
  const destinations = [...targets, ...Object.keys(definition.publish ?? {})]
  const match = sources.filter(
    ({ name, identify }) => identify?.by === 'bytes' && destinations.includes(name),
  )
  return {
    sources: orNothing(definition.sources?.map((name) => sourceNamed(name, sources).name)),
    alsoaccept: orNothing(alsoaccept),
    releasetypes: orNothing(releasetypes),
    into: orNothing(into),
    remotes: orNothing(sitesInUse(definition)),
    match: orNothing(match.map(({ name }) => name)),
  }
}

function sitesInUse({ remotes = {}, sources = [], entries }: Definition): Record<string, string> {
  const used = [...sources.map((name) => name.toLowerCase()), ...entries.map(({ options }) => options.source)]
  return Object.fromEntries(
    Object.entries(remotes).filter(([name, place]) => used.includes(name) && isHttpUrl(place)),
  )
}
