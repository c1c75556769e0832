import type { Colors } from 'picocolors/types.js'
import { isError, toProblem } from '../../../check/findings.ts'
import type { CheckResult, FixResult } from '../../../operations/check/types.ts'
import { count } from '../../../support/words.ts'
import { renderChanges } from '../../output/changes.ts'
import { formatProblem } from '../../output/problems.ts'

export function renderCheck(result: CheckResult, dryRun: boolean | undefined, colors: Colors): string[] {
  const { findings, fix } = result
  // Errors come last, where a terminal shows them.
  const listed = [...findings.filter((finding) => !isError(finding)), ...findings.filter(isError)]
  return [
    ...listed.flatMap((finding) => formatProblem(finding.severity, toProblem(finding), colors)),
    ...(fix ? renderFix(fix, dryRun, colors) : []),
    summaryOf(result),
    ...(result.ok
      ? []
      : [colors.dim('To waive a finding, list the text in its brackets under `check: { ignore: [...] }`.')]),
  ]
}

function renderFix(
  { outcome, changes, reasons, downloads }: FixResult,
  dryRun: boolean | undefined,
  colors: Colors,
): string[] {
  if (outcome === 'fixed')
    return [...renderChanges(changes, colors), `${dryRun ? 'Would change' : 'Changed'} the lock.`]
  const heading =
    outcome === 'impossible'
      ? 'No change of the lock removes the errors:'
      : `The search stopped at its bound after ${count(downloads, 'jar')} (see --max-downloads), and changed nothing:`
  return [heading, ...reasons.map((reason) => `  ${reason}`)]
}

function summaryOf({ sides, jars, findings, waived }: CheckResult): string {
  const errors = findings.filter(isError).length
  const counts = [
    errors > 0 ? count(errors, 'error') : 'no errors',
    findings.length > errors && count(findings.length - errors, 'warning'),
    waived.length > 0 && `${waived.length} waived`,
  ]
  const scope =
    sides.length > 0
      ? `${count(jars, 'jar')} for the ${sides.join(' and the ')}`
      : "the pack's files, but no jars, as it has no loader with known rules"
  return `Checked ${scope}: ${counts.filter(Boolean).join(', ')}.`
}
