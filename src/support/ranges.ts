import { compareText } from './collections.ts'
import { compareDotted } from './versions.ts'

/** One condition of a range, with wildcards, `^` and `~` spelt out. */
export interface Condition {
  operator: '>=' | '<=' | '>' | '<' | '=='
  version: string
}

const TERM = /^(>=|<=|==?|[><^~])?v?((?:\d+|[*x])(?:\.(?:\d+|[*x]))*)([-+][\w.+-]*)?$/i

/**
 * Whether `version` is in a range such as `>=1.2 <2 || 3.x`. `^` keeps the major version, also below 1,
 * and `~` the minor one. A range that cannot be read is met by nothing.
 */
export function satisfies(version: string, range: string): boolean {
  const holds = ({ operator, version: bound }: Condition) => {
    const order = compareVersions(version, bound)
    return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=')
  }
  return range.split('||').some((all) => conditionsOf(all)?.every(holds))
}

/** The conditions of a range without `||`. Undefined when it cannot be read. */
export function conditionsOf(range: string): Condition[] | undefined {
  const terms = range.replace(/([<>=^~])\s+/g, '$1').match(/\S+/g) ?? []
  const conditions = terms.map(conditionsOfTerm)
  return conditions.every((some) => some !== undefined) ? conditions.flat() : undefined
}

function conditionsOfTerm(term: string): Condition[] | undefined {
  const [, written = '==', dotted, suffix = ''] = term.match(TERM) ?? []
  if (!dotted) return undefined
  const numbers = dotted.replace(/\.?[*x].*/i, '')
  if (numbers === '') return []
  const parts = numbers.split('.').map(Number)
  const from: Condition = { operator: '>=', version: numbers + suffix }
  // The final dash sorts before every pre-release of that version.
  const next = (length: number) =>
    `${[...parts, 0]
      .slice(0, length)
      .map((n, i) => n + Number(i === length - 1))
      .join('.')}-`
  if (written === '^' || written === '~')
    return [from, { operator: '<', version: next(written === '^' ? 1 : 2) }]
  const operator = (written === '=' ? '==' : written) as Condition['operator']
  if (numbers === dotted) return [{ operator, version: from.version }]
  const below: Condition = { operator: '<', version: next(parts.length) }
  const wildcards: Record<Condition['operator'], Condition[]> = {
    '==': [from, below],
    '>=': [from],
    '<=': [below],
    '>': [{ ...below, operator: '>=' }],
    '<': [{ ...from, operator: '<' }],
  }
  return wildcards[operator]
}

/** Semantic versioning's order, for any number of parts: a pre-release comes first, and `+build` is ignored. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.match(/^\D*[\d.]+-([^+]*)/)?.[1]?.split('.'))
  if (compareDotted(a, b) !== 0 || !left || !right)
    return compareDotted(a, b) || Number(!left) - Number(!right)
  const orders = left.map((part, index) => comparePart(part, right[index] ?? ''))
  return orders.find((order) => order !== 0) ?? left.length - right.length
}

function comparePart(a: string, b: string): number {
  return /^\d+$/.test(a) && /^\d+$/.test(b) ? Number(a) - Number(b) : compareText(a, b)
}
