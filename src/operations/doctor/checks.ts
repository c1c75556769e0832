import { describeProblem, explainSystemError, PackwrightError, type Problem } from '../../support/errors.ts'

export interface DoctorCheck {
  subject: 'definition' | 'lock' | 'node' | 'store' | 'keys' | 'java' | 'launcher' | 'folder'
  /** `skipped` is for what is absent and not needed. */
  status: 'ok' | 'skipped' | 'warning' | 'error'
  message: string
  /** Set for a warning or an error. */
  code?: string
  hint?: string
}

/** What a check says, before it is filed under its subject. */
export type Finding = Omit<DoctorCheck, 'subject'>

export function ok(message: string): Finding {
  return { status: 'ok', message }
}

export function skipped(message: string): Finding {
  return { status: 'skipped', message }
}

export function found(status: 'warning' | 'error', problem: Problem): Finding {
  return { status, code: problem.code, message: describeProblem(problem), hint: problem.hint }
}

/** Runs one check. Its failure is a finding, so that the others still run. */
export async function examine(
  subject: DoctorCheck['subject'],
  check: () => Finding[] | Promise<Finding[]>,
): Promise<DoctorCheck[]> {
  try {
    return (await check()).map((finding) => ({ subject, ...finding }))
  } catch (thrown) {
    const error = explainSystemError(thrown)
    if (!(error instanceof PackwrightError)) throw error
    return error.problems.map((problem) => ({ subject, ...found('error', problem) }))
  }
}
