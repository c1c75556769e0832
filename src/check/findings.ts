import { groupBy, indexBy, sortBy, unique } from '../support/collections.ts'
import type { Problem } from '../support/errors.ts'
import type { GameSide } from '../support/sides.ts'
import type { Finding, Observation } from './types.ts'

/** What holds on both sides becomes one finding. */
export function joinSides(observed: [GameSide, Observation[]][]): Finding[] {
  const all = observed.flatMap(([side, list]) => list.map((observation) => ({ ...observation, side })))
  return [...groupBy(all, identityOf).values()].map((same) => {
    const first = same[0] as Finding
    return unique(same.map(({ side }) => side)).length > 1 ? { ...first, side: 'both' } : first
  })
}

/** Errors first. A variant keeps only the findings that the base does not have too. */
export function inOrder(findings: Finding[]): Finding[] {
  const keyOf = (finding: Finding) => `${identityOf(finding)}\0${finding.side}`
  const ofBase = indexBy(
    findings.filter(({ variant }) => !variant),
    keyOf,
  )
  return sortBy(
    findings.filter((finding) => !finding.variant || !ofBase.has(keyOf(finding))),
    (finding) => [finding.severity, finding.variant, finding.path, finding.message].join('\0'),
  )
}

export function isError(finding: Finding): boolean {
  return finding.severity === 'error'
}

/** The line of `check.ignore` that waives this finding and no other. */
export function waiverOf({ code, mod, other, path }: Finding): string {
  return [code, mod ?? path, other].filter(Boolean).join(':')
}

/** A waiver may leave out the code or the end, and `*` in it stands for any text. */
export function waives(waiver: string, finding: Finding): boolean {
  const pattern = waiver
    .trim()
    .replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
  return new RegExp(`^(${finding.code}:)?${pattern}(:|$)`, 'i').test(waiverOf(finding))
}

export function unwaived(findings: Finding[], waivers: string[] = []): Finding[] {
  return findings.filter((finding) => !waivers.some((waiver) => waives(waiver, finding)))
}

/** A finding as one message that says where it holds, and how to waive it. */
export function toProblem(finding: Finding): Problem {
  const { code, message, hint, at, side, variant } = finding
  const where = [variant && `variant ${variant}`, side !== 'both' && side].filter(Boolean).join(', ')
  return { code, message: `${where && `(${where}) `}${message}`, hint: `${hint} [${waiverOf(finding)}]`, at }
}

function identityOf({ severity, message, path, at }: Observation): string {
  return [severity, message, path, at?.file, at?.line].join('\0')
}
