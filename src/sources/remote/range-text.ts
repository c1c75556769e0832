import type { JarFormat, Range } from '../../jars/types.ts'
import { conditionsOf } from '../../support/ranges.ts'

/** A jar's range in the one notation of an index. Undefined when it allows all, or cannot be told in it. */
export function rangeText(range: Range | undefined, format: JarFormat): string | undefined {
  const alternatives = range === undefined ? [] : alternativesOf(range, format)
  const limits = alternatives.length > 0 && alternatives.every((text) => conditionsOf(text)?.length)
  return limits ? alternatives.join(' || ') : undefined
}

function alternativesOf(range: Range, format: JarFormat): string[] {
  if (typeof range === 'string') {
    if (format === 'forge' || format === 'neoforge') return fromMaven(range)
    // For Quilt, a bare version also allows later ones with the same major version.
    return [format === 'quilt' && /^\d[^x*]*$/.test(range) ? `^${range}` : range.trim()]
  }
  if ('any' in range) return range.any.flatMap((one) => alternativesOf(one, format))
  const parts = range.all.map((one) => alternativesOf(one, format))
  return [parts.every((part) => part.length === 1) ? parts.join(' ') : '*']
}

/** `[1.0,2.0)` is `>=1.0 <2.0`. A bare version is only a preference, and limits nothing. */
function fromMaven(range: string): string[] {
  const intervals = range.replaceAll(' ', '').matchAll(/([[(])([^,\])]*)(?:,([^\])]*))?([\])])/g)
  return Array.from(intervals, ([, open, low, high, close]) =>
    high === undefined
      ? `=${low}`
      : [low && `${open === '[' ? '>=' : '>'}${low}`, high && `${close === ']' ? '<=' : '<'}${high}`]
          .filter(Boolean)
          .join(' '),
  )
}
