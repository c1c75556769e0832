import { type Found, findProjects } from '../../resolve/projects.ts'
import type { Need, Resolver } from '../../resolve/types.ts'
import type { Project } from '../../sources/types.ts'
import { indexBy, unique } from '../../support/collections.ts'
import { PackwrightError, throwErrors, unresolvedError } from '../../support/errors.ts'
import { nearest } from '../../support/words.ts'

const MOST_SUGGESTIONS = 5

/**
 * The project for each need, in order. One that is not of the need's first kind is found only if other kinds
 * are allowed. Unknown names are reported together, each with its near matches.
 */
export async function lookUp(needs: Need[], resolver: Resolver): Promise<Found[]> {
  const found = indexBy(await findProjects(needs, resolver), ({ need }) => need)
  const retries = new Map(
    needs
      .filter((need) => !found.has(need) && need.kinds.length > 1)
      .map((need) => [{ ...need, kinds: [] as string[] }, need]),
  )
  for (const one of await findProjects([...retries.keys()], resolver)) {
    const need = retries.get(one.need) as Need
    found.set(need, { ...one, need })
  }
  const missing = needs.filter((need) => !found.has(need))
  throwErrors(await Promise.all(missing.map((need) => unknownProject(need, resolver))))
  return needs.map((need) => found.get(need) as Found)
}

async function unknownProject(need: Need, resolver: Resolver): Promise<PackwrightError> {
  const hits = await nearMatches(need, resolver)
  const sites = need.sources.map(({ name }) => name).join(' or ')
  if (hits.some(({ slug, kind }) => slug === need.slug && kind === 'modpack')) return isModpack(need.slug)
  const slugs = unique(hits.filter(({ kind }) => kind !== 'modpack').map(({ slug }) => slug))
  const closest = nearest(need.slug, slugs)
  const guesses = unique([...(closest ? [closest] : []), ...slugs]).slice(0, MOST_SUGGESTIONS)
  const hint =
    guesses.length > 0
      ? `Did you mean ${guesses.join(', ')}?`
      : 'Look for it with `packwright search`, or name another site as source:slug.'
  return unresolvedError('NO_SUCH_PROJECT', `There is no "${need.slug}" on ${sites}.`, hint)
}

export function isModpack(slug: string): PackwrightError {
  const hint = 'Start a project from it with `packwright init --from` and its address.'
  return unresolvedError('NO_SUCH_PROJECT', `${slug} is a modpack, which a pack cannot hold.`, hint)
}

/** Not every site forgives a slip, so ever shorter beginnings are tried too. A failed search only costs the hint. */
async function nearMatches({ slug, sources }: Need, { context }: Resolver): Promise<Project[]> {
  const beginnings = [Math.ceil(slug.length * 0.6), 3].map((length) => slug.slice(0, length))
  for (const text of unique([slug, slug.replace(/[-_]/g, ' '), ...beginnings])) {
    const searches = sources.map((source) =>
      source.search?.({ text, limit: 20 }, context).catch((error) => {
        if (error instanceof PackwrightError) return []
        throw error
      }),
    )
    const hits = (await Promise.all(searches)).flatMap((answer) => answer ?? [])
    const near = beginnings.includes(text) ? hits.filter((hit) => nearest(slug, [hit.slug])) : hits
    if (near.length > 0) return near
  }
  return []
}
