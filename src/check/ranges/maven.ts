import { compareText } from '../../support/collections.ts'

/** A number, a word, or the list that a hyphen or a change between digits and letters opens. */
type Item = bigint | string | Item[]

interface Interval {
  lower?: string
  upper?: string
  includesLower: boolean
  includesUpper: boolean
}

export interface MavenOptions {
  /** Read `1.0.x` as Maven did before 3.8.7, which older loaders ship. */
  legacy?: boolean
}

const KNOWN_WORDS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp']
const SYNONYMS = new Map(Object.entries({ ga: '', final: '', release: '', cr: 'rc' }))
const INITIALS = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }))

/** Whether a Maven range holds a version. Undefined when Maven would refuse the range. */
export function inMavenRange(
  range: string,
  version: string,
  options: MavenOptions = {},
): boolean | undefined {
  const compare = (a: string, b: string) => compareMaven(a, b, options)
  return intervalsOf(range, compare)?.some(
    ({ lower, upper, includesLower, includesUpper }) =>
      (lower === undefined || compare(version, lower) >= (includesLower ? 0 : 1)) &&
      (upper === undefined || compare(upper, version) >= (includesUpper ? 0 : 1)),
  )
}

/** -1, 0 or 1. */
export function compareMaven(a: string, b: string, { legacy = false }: MavenOptions = {}): number {
  return compareItems(itemsOf(a, legacy), itemsOf(b, legacy))
}

function intervalsOf(range: string, compare: (a: string, b: string) => number): Interval[] | undefined {
  // Without brackets a range only recommends a version.
  if (/^[^[(]/.test(range)) return [{ includesLower: false, includesUpper: false }]
  const intervals: Interval[] = []
  for (let rest = range; rest !== ''; ) {
    const [whole, open, inside = '', close] = rest.match(/^([[(])([^\])]*)([\])])\s*,?\s*/) ?? []
    if (!whole) return undefined
    const ends = { includesLower: open === '[', includesUpper: close === ']' }
    const isClosed = ends.includesLower && ends.includesUpper
    const [first = '', second] = inside.split(/,(.*)/s).map((bound) => bound.trim())
    if (second === undefined && !isClosed) return undefined
    const [lower, upper] = second === undefined ? [first, first] : [first || undefined, second || undefined]
    if (lower && upper && compare(upper, lower) < (isClosed ? 0 : 1)) return undefined
    const before = intervals.at(-1)?.upper
    if (before !== undefined && (lower === undefined || compare(lower, before) < 0)) return undefined
    intervals.push({ lower, upper, ...ends })
    rest = rest.slice(whole.length)
  }
  return intervals
}

function itemsOf(version: string, legacy: boolean): Item[] {
  const lists: Item[][] = [[]]
  const current = () => lists.at(-1) as Item[]
  const open = () => lists.push([])
  for (const [, token = '', separator, next] of version
    .toLowerCase()
    .matchAll(/(\d+|[^\d.-]*)([.-]?)(?=(.?))/gs)) {
    if (token === '' && !separator) break
    if (/^\d*$/.test(token)) current().push(BigInt(token))
    else {
      if (!separator && !legacy && current().length > 0) open()
      const initial = !separator && next ? INITIALS.get(token) : undefined
      current().push(initial ?? SYNONYMS.get(token) ?? token)
    }
    if (separator === '-' || (!separator && next)) open()
  }
  return lists.reduceRight((inner, list) => {
    while (list.at(-1) === 0n || list.at(-1) === '') list.pop()
    return inner.length > 0 ? [...list, inner] : list
  }, [])
}

/** A missing item counts as the empty value of the other's type. Otherwise number > list > word. */
function compareItems(left: Item | undefined, right: Item | undefined): number {
  const [a, b] = [left ?? emptyLike(right), right ?? emptyLike(left)]
  if (typeof a === 'bigint' && typeof b === 'bigint') return a < b ? -1 : a > b ? 1 : 0
  if (typeof a === 'string' && typeof b === 'string') return compareText(rankOf(a), rankOf(b))
  if (!Array.isArray(a) || !Array.isArray(b)) return typeof a === 'bigint' || typeof b === 'string' ? 1 : -1
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const order = compareItems(a[i], b[i])
    if (order !== 0) return order
  }
  return 0
}

function emptyLike(item: Item | undefined): Item {
  return typeof item === 'bigint' ? 0n : typeof item === 'string' ? '' : []
}

function rankOf(word: string): string {
  return KNOWN_WORDS.includes(word) ? String(KNOWN_WORDS.indexOf(word)) : `${KNOWN_WORDS.length}-${word}`
}
