import fc from 'fast-check'
import pLimit from 'p-limit'

/** `PACKWRIGHT_FAULTS=all` tries every case instead of a sample, and `PACKWRIGHT_FAULT_SEED` draws another sample. */
const EVERYTHING = process.env.PACKWRIGHT_FAULTS === 'all'
const SEED = Number(process.env.PACKWRIGHT_FAULT_SEED ?? 1)

export const PATIENCE = EVERYTHING ? { timeout: 7_200_000 } : { timeout: 900_000 }

export function sample(items, count) {
  return EVERYTHING ? items : shuffled(items).slice(0, count)
}

/** Some of the pairs, such that every item of either side appears. */
export function covering(pairs) {
  if (EVERYTHING) return pairs
  const seen = new Set()
  const take = (pair) => Boolean(seen.add(pair[0]).add(pair[1]))
  const isNew = (item) => !seen.has(item)
  const drawn = shuffled(pairs)
  return [
    ...drawn.filter((pair) => pair.every(isNew) && take(pair)),
    ...drawn.filter((pair) => pair.some(isNew) && take(pair)),
  ]
}

export function integers(count, max) {
  return fc.sample(fc.nat(max), { seed: SEED, numRuns: count })
}

function shuffled(items) {
  const orders = fc.shuffledSubarray(items, { minLength: items.length })
  return fc.sample(orders, { seed: SEED, numRuns: 1 })[0]
}

/** Runs `[name, check]` cases side by side, as most of their time is waiting, and lists those that fail. */
export async function failuresOf(cases, atOnce) {
  if (cases.length === 0) return ['There is no case.']
  const outcomes = await pLimit(atOnce).map(cases, ([name, check]) =>
    check().then(
      () => [],
      (error) => `${name}: ${error.message}`,
    ),
  )
  return outcomes.flat()
}
