import { sameRelease } from '../lock/difference.ts'
import type { LockEntry } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import { allOrErrors, PackwrightError } from '../support/errors.ts'
import { compareNewest, releaseOf } from './choose.ts'
import type { Pins } from './keep.ts'
import { matchByHash, matchOn } from './match.ts'
import { pickEntries } from './pick.ts'
import type { Need, Resolving } from './types.ts'

/** Meets each need with its earlier pin where that still fits, and asks the sites for the rest. */
export async function settleNeeds(
  needs: Need[],
  pins: Pins,
  resolving: Resolving,
): Promise<(LockEntry | PackwrightError)[]> {
  const kept = await allOrErrors(needs.map((need) => pins.find(need)))
  const questions = needs.map((need, index) => questionFor(need, kept[index], pins, resolving))
  const answers = await pickEntries(
    questions.filter((question) => question !== undefined),
    resolving,
  )
  const fresh: LockEntry[] = []
  const outcomes = needs.map((need, index) => {
    const [pin, question] = [kept[index], questions[index]]
    const answer = question && answers.get(question)
    if (!answer || (pin && !question.completing && staysPinned(pin, answer, resolving)))
      return { ...(pin as LockEntry) }
    if (answer instanceof PackwrightError) return answer
    fresh.push(answer)
    const earlier = pin ?? pins.earlier(need)
    return Object.assign(answer, { slug: pin?.slug ?? answer.slug, aliases: earlier?.aliases })
  })
  await matchByHash(fresh, resolving)
  for (const name of resolving.rules.match ?? [])
    await matchOn(sourceNamed(name, resolving.context.sources), fresh, resolving)
  return outcomes
}

/** What to ask the sites, if anything. A known id saves the lookup by slug, which may have changed. */
function questionFor(
  need: Need,
  pin: LockEntry | undefined,
  pins: Pins,
  { options, context }: Resolving,
): Need | undefined {
  const earlier = pin ?? pins.earlier(need)
  if (!earlier || (!need.asked && !pin)) return need
  const source = sourceNamed(earlier.source, context.sources)
  const id = source.option ? undefined : earlier.ids[source.name]?.project
  const known = { ...need, sources: [source], kinds: [earlier.kind], id }
  if (!pin || options.refresh?.(pin)) return known
  return pin.incomplete && !context.options.offline ? { ...known, completing: pin } : undefined
}

/** A refresh keeps the pin when the sites have nothing newer. */
function staysPinned(
  pin: LockEntry,
  answer: LockEntry | PackwrightError,
  { options, context }: Resolving,
): boolean {
  if (pin.incomplete) return false
  if (answer instanceof PackwrightError) return answer.code === 'NO_FITTING_RELEASE'
  // A private source finds a file by its name, so the same bytes under a new name move the pin.
  const isRenamed = pin.ids[pin.source]?.release !== answer.ids[pin.source]?.release
  if (sameRelease(pin, answer)) return !(isRenamed && sourceNamed(pin.source, context.sources).private)
  const isOlder = pin.published && answer.published && compareNewest(releaseOf(pin), releaseOf(answer)) < 0
  return Boolean(isOlder) && !options.allowDowngrade
}
