/** A position in a file that a user wrote. `text` is the whole line. */
export interface Place {
  file: string
  line: number
  column: number
  text: string
}

/** Something to tell the user: a warning, or one cause of an error. */
export interface Problem {
  code: string
  message: string
  hint?: string
  at?: Place
}

export const EXIT_CODES = { failure: 1, usage: 2, network: 3, unresolved: 4, interrupted: 130 } as const

export type ErrorKind = keyof typeof EXIT_CODES

/** A failure that is not a bug. When a stage finds several, `problems` holds them all. */
export class PackwrightError extends Error {
  override name = 'PackwrightError'
  readonly kind: ErrorKind
  readonly code: string
  readonly hint?: string
  readonly at?: Place
  readonly problems: Problem[]

  constructor(kind: ErrorKind, problem: Problem, others: Problem[] = []) {
    super([problem, ...others].map(describeProblem).join('\n'))
    this.kind = kind
    this.code = problem.code
    this.hint = problem.hint
    this.at = problem.at
    this.problems = [problem, ...others]
  }

  get exitCode(): number {
    return EXIT_CODES[this.kind]
  }
}

export function usageError(code: string, message: string, hint?: string, at?: Place): PackwrightError {
  return new PackwrightError('usage', { code, message, hint, at })
}

export function networkError(code: string, message: string, hint?: string): PackwrightError {
  return new PackwrightError('network', { code, message, hint })
}

export function unresolvedError(code: string, message: string, hint?: string, at?: Place): PackwrightError {
  return new PackwrightError('unresolved', { code, message, hint, at })
}

export function failure(code: string, message: string, hint?: string): PackwrightError {
  return new PackwrightError('failure', { code, message, hint })
}

/** Throws all of a stage's problems as one error; does nothing when there are none. */
export function throwProblems(kind: ErrorKind, problems: Problem[]): void {
  if (problems.length > 0) throw combine(kind, problems)
}

function combine(kind: ErrorKind, problems: Problem[]): PackwrightError {
  return new PackwrightError(kind, problems[0] as Problem, problems.slice(1))
}

/** Like `throwProblems`. A network failure sets the kind, as it may be the cause of the others. */
export function throwErrors(errors: PackwrightError[]): void {
  const leading = errors.find((error) => error.kind === 'network') ?? errors[0]
  if (!leading) return
  const ordered = [leading, ...errors.filter((error) => error !== leading)]
  const distinct = new Map(ordered.flatMap((error) => error.problems).map((p) => [describeProblem(p), p]))
  throwProblems(leading.kind, [...distinct.values()])
}

/** Waits for every task, then reports all failures together. Bugs and interruptions go first. */
export async function allOrErrors<T>(tasks: Promise<T>[]): Promise<T[]> {
  const results = await Promise.allSettled(tasks)
  const reasons = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []))
  const unexpected = reasons.find((reason) => !(reason instanceof PackwrightError))
  if (unexpected) throw unexpected
  throwErrors(reasons)
  return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
}

/** Says what an error was about, such as the mod being downloaded. Bugs pass unchanged. */
export function about(subject: string, error: unknown, at?: Place): unknown {
  if (!(error instanceof PackwrightError)) return error
  const problems = error.problems.map((one) => ({
    ...one,
    message: `${subject}: ${one.message}`,
    at: one.at ?? at,
  }))
  return combine(error.kind, problems)
}

export function describeProblem({ at, message }: Problem): string {
  return at ? `${at.file}:${at.line}:${at.column}: ${message}` : message
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `code` of a system or library error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code
  return typeof code === 'string' ? code : undefined
}

const DISK_HINTS: Record<string, string> = {
  ENOSPC: 'The disk is full. Free some space, for example with `packwright clean cache`.',
  EDQUOT: 'The disk quota is used up. Free some space, for example with `packwright clean cache`.',
  EFBIG: 'The file is larger than this system allows. Use another disk or raise the limit.',
  EROFS: 'The disk is read-only. Choose another folder with --cache-dir or --out-dir.',
  EACCES: 'Check the permissions, or choose another folder with --cache-dir or --out-dir.',
  EPERM: 'Check the permissions, and that no other program has the file open.',
}

/** Turns an error of the file system into one that says what to do. Others pass unchanged. */
export function explainSystemError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof PackwrightError) return error
  // An extension throws the class of the library, of which the command line has its own copy.
  if (error.name === 'PackwrightError') return Object.setPrototypeOf(error, PackwrightError.prototype)
  if (!('syscall' in error)) return error
  const hint = DISK_HINTS[codeOf(error) ?? ''] ?? 'Check that this path is what the command expects.'
  return failure('FILE_SYSTEM', error.message, hint)
}

/** Stored formats carry a version; one from a later Packwright is refused, never misread. */
export function refuseNewerFormat(what: string, found: unknown, supported: number): void {
  if (typeof found !== 'number' || found <= supported) return
  throw usageError(
    'NEWER_FORMAT',
    `${what} has format version ${found}, and this Packwright reads up to version ${supported}.`,
    'Upgrade Packwright.',
  )
}
