import { createGraph } from '../resolve/graph.ts'
import type { SourceContext } from '../sources/types.ts'
import { indexBy, unique } from '../support/collections.ts'
import type { Listing } from './listing.ts'

/**
 * An import gives the pack as it is. So where a site wants a mod added or one removed, the entry gets
 * the option that waives that, and the author is told.
 */
export function waiveDependencies(listings: Listing[], { sources, reporter }: SourceContext): void {
  const enabled = listings.filter(({ options }) => !options.disabled)
  const bySlug = indexBy(enabled, ({ slug }) => slug.toLowerCase())
  const graph = createGraph(sources)
  for (const { pin } of enabled) graph.add(pin)
  for (const { slug, options, pin } of enabled) {
    for (const dependency of pin.dependencies ?? []) {
      const site = dependency.source ?? pin.source
      if (dependency.type === 'required') {
        if (graph.meeting(dependency, pin)) continue
        const namesake = bySlug.get(dependency.slug.toLowerCase())
        if (namesake && !namesake.pin.ids[site]) {
          namesake.options.replaces = [dependency.slug]
          continue
        }
      } else {
        const other = graph.named(dependency, pin)
        if (!other || ![undefined, other.ids[site]?.release].includes(dependency.release)) continue
      }
      options.ignoreddependencies = unique([...(options.ignoreddependencies ?? []), dependency.slug])
      const claim =
        dependency.type === 'required'
          ? `needs ${dependency.slug}, which the pack lacks`
          : `is incompatible with ${dependency.slug}`
      reporter.warn({
        code: 'DEPENDENCY_WAIVED',
        message: `According to ${site}, ${slug} ${claim}.`,
        hint: `The pack is imported as it is. To obey the site, remove \`ignoreddependencies\` from ${slug}.`,
      })
    }
  }
}
