import type { JarFormat, Range } from '../../jars/types.ts'
import { remember } from '../../support/collections.ts'
import { inFabricRange } from './fabric.ts'
import { inMavenRange } from './maven.ts'

/** `maybe` when it depends on what cannot be known here, such as the release of Maven in the loader. */
export type Fit = 'yes' | 'maybe' | 'no'

const BEST_FIRST: Fit[] = ['yes', 'maybe', 'no']

const MOST_KNOWN = 20_000
const known = new Map<string, Fit | undefined>()

/** Whether a range, in the notation of `format`, holds a version. */
export function fitOf(range: Range | undefined, version: string, format: JarFormat): Fit {
  if (range === undefined) return 'yes'
  if (typeof range === 'string') return fitOfText(range, version, format) ?? 'maybe'
  const fits = partsOf(range).map((part) => fitOf(part, version, format))
  return 'any' in range ? bestOf(fits) : worstOf(fits)
}

export function isMalformed(range: Range | undefined, format: JarFormat): boolean {
  if (typeof range === 'object') return partsOf(range).some((part) => isMalformed(part, format))
  return range !== undefined && fitOfText(range, '0', format) === undefined
}

export function bestOf(fits: Fit[]): Fit {
  return BEST_FIRST.find((fit) => fits.includes(fit)) ?? 'no'
}

export function worstOf(fits: Fit[]): Fit {
  return BEST_FIRST.findLast((fit) => fits.includes(fit)) ?? 'yes'
}

export function describeRange(range: Range | undefined): string {
  if (typeof range !== 'object') return range ?? '*'
  return partsOf(range)
    .map((part) => (typeof part === 'string' ? part : `(${describeRange(part)})`))
    .join('any' in range ? ' or ' : ' and ')
}

function partsOf(range: Exclude<Range, string>): Range[] {
  return 'any' in range ? range.any : range.all
}

/** Most mods of a pack name the same few ranges, and both sides ask again. */
function fitOfText(range: string, version: string, format: JarFormat): Fit | undefined {
  if (known.size > MOST_KNOWN) known.clear()
  return remember(known, `${format}\0${range}\0${version}`, () => computeFit(range, version, format))
}

function computeFit(range: string, version: string, format: JarFormat): Fit | undefined {
  if (format !== 'forge' && format !== 'neoforge')
    return agreed([inFabricRange(range, version, format === 'quilt' ? '^' : '=')])
  // Maven lets an empty range hold nothing, while NeoForge's manual says that it holds everything.
  if (range === '') return 'maybe'
  // Releases of Maven differ only about a word after a dot.
  const readings = /\.[^\d.-]/.test(range + version) ? [false, true] : [false]
  return agreed(readings.map((legacy) => inMavenRange(range, version, { legacy })))
}

function agreed(answers: (boolean | undefined)[]): Fit | undefined {
  const [first] = answers
  if (answers.some((answer) => answer !== first)) return 'maybe'
  return first === undefined ? undefined : first ? 'yes' : 'no'
}
