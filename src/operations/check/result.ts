import { inOrder, isError } from '../../check/findings.ts'
import type { Finding } from '../../check/types.ts'
import type { Context } from '../../context/context.ts'
import type { CheckResult } from './types.ts'

/** `standing` are those of `found` that no waiver covers. */
export function resultOf(
  found: Finding[],
  standing: Finding[],
  scope: Pick<CheckResult, 'sides' | 'jars' | 'fix'>,
  { reporter }: Context,
): CheckResult {
  const stands = new Set(standing)
  return {
    ok: !standing.some(isError),
    ...scope,
    findings: inOrder(standing),
    waived: inOrder(found.filter((finding) => !stands.has(finding))),
    warnings: reporter.warnings(),
  }
}
