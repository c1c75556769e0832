import { compareText } from '../../support/collections.ts'

interface Version {
  numbers: number[]
  /** Absent for a release. Empty for `1.21-`, which precedes every pre-release. */
  pre?: string[]
}

type Test = (version: string) => boolean

const VERSION = /^(\d+(?:\.\d+)*)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*|))?(?:\+.*)?$/s
const WILDCARD = /^(\d+(?:\.\d+)*)(?:\.[xX*])+(?:\+.*)?$/s
const LARGEST_NUMBER = 2 ** 31 - 1

const OPERATORS: Record<string, (order: number, sharedNumbers: number) => boolean> = {
  '=': (order) => order === 0,
  '>': (order) => order > 0,
  '<': (order) => order < 0,
  '>=': (order) => order >= 0,
  '<=': (order) => order <= 0,
  '^': (order, shared) => order >= 0 && shared >= 1,
  '~': (order, shared) => order >= 0 && shared >= 2,
}

/**
 * Whether a range of Fabric, which is not npm's notation, holds a version. Undefined when the loader would
 * refuse the range. `bare` is the operator of a term that has none, for which Quilt takes `^`.
 */
export function inFabricRange(range: string, version: string, bare: '=' | '^' = '='): boolean | undefined {
  const tests = range
    .split(' ')
    .map((term) => term.trim())
    .filter((term) => term !== '' && term !== '*')
    .map((term) => testOf(term, bare))
  return tests.includes(undefined) ? undefined : tests.every((test) => test?.(version))
}

function testOf(term: string, bare: string): Test | undefined {
  const [, written, bound = ''] = term.match(/^(>=|<=|[<>=~^])?(.*)$/s) ?? []
  const [, stem] = bound.match(WILDCARD) ?? []
  if (stem)
    return (written ?? '=') === '=' ? testOf(`${stem.includes('.') ? '~' : '^'}${stem}-`, bare) : undefined
  const operator = written ?? bare
  const isStrict = operator === '<' || operator === '>'
  const limit = parseVersion(bound)
  if (bound === '' || (!limit && isStrict)) return undefined
  return (text) => {
    const version = parseVersion(text)
    if (!version || !limit) return !isStrict && text === bound
    const differing = [0, 1].findIndex((i) => (version.numbers[i] ?? 0) !== (limit.numbers[i] ?? 0))
    return OPERATORS[operator]?.(compareVersions(version, limit), differing === -1 ? 2 : differing) ?? false
  }
}

/** Undefined for text that the loader compares only for equality, such as `v1.2`. */
function parseVersion(text: string): Version | undefined {
  const [, dotted, pre] = text.match(VERSION) ?? []
  const numbers = dotted?.split('.').map(Number)
  if (!numbers || numbers.some((number) => number > LARGEST_NUMBER)) return undefined
  return { numbers, pre: pre === '' ? [] : pre?.split('.') }
}

function compareVersions(a: Version, b: Version): number {
  for (let i = 0; i < Math.max(a.numbers.length, b.numbers.length); i++) {
    const order = (a.numbers[i] ?? 0) - (b.numbers[i] ?? 0)
    if (order !== 0) return order
  }
  if (!a.pre || !b.pre) return Number(!a.pre) - Number(!b.pre)
  for (let i = 0; i < Math.min(a.pre.length, b.pre.length); i++) {
    const order = compareParts(a.pre[i] ?? '', b.pre[i] ?? '')
    if (order !== 0) return order
  }
  return a.pre.length - b.pre.length
}

function compareParts(a: string, b: string): number {
  const [first, second] = [a, b].map((part) => /^(0|[1-9]\d*)$/.test(part))
  if (first !== second) return first ? -1 : 1
  return (first ? a.length - b.length : 0) || compareText(a, b)
}
