import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { type Context, resolveUserPath } from '../context/context.ts'
import { isSwitchedOn } from '../context/environment.ts'
import type { ServerPlan } from '../loaders/server.ts'
import { type Problem, throwProblems } from '../support/errors.ts'
import { environmentFor } from './programs.ts'

export interface Java {
  program: string
  /** The major version. Undefined when the program does not run, or does not tell. */
  version?: number
}

export type JavaNeed = Pick<ServerPlan, 'label' | 'java' | 'maxJava'>

/** The Java that the start scripts would use, unless PACKWRIGHT_JAVA names another. */
export async function findJava({ env, options, root, signal }: Context): Promise<Java> {
  const named =
    env.PACKWRIGHT_JAVA || env.JAVA || (env.JAVA_HOME ? join(env.JAVA_HOME, 'bin', 'java') : 'java')
  const program = /[\\/]/.test(named) ? resolveUserPath(root, named) : named
  const settings = { env: environmentFor(options), signal, timeout: 60_000 }
  const said = await promisify(execFile)(program, ['-version'], settings).catch(() => signal.throwIfAborted())
  const major = said && (said.stderr + said.stdout).match(/ version "(?:1\.)?(\d+)/)?.[1]
  return { program, version: major ? Number(major) : undefined }
}

/** Why this Java cannot run the server, if it cannot. */
export function javaProblem(
  { program, version }: Java,
  { label, java, maxJava = Infinity }: JavaNeed,
): Problem | undefined {
  if (version !== undefined && version >= java && version <= maxJava) return undefined
  const found = version === undefined ? 'was not found or does not run' : `is Java ${version}`
  return {
    code: version === undefined ? 'NO_JAVA' : 'WRONG_JAVA',
    message: `${label} needs Java ${java}, and ${program} ${found}.`,
    hint: `Install Java ${java}, and name it in PACKWRIGHT_JAVA or JAVA_HOME.`,
  }
}

/** The program to run, once it is known to fit. */
export async function requireJava(need: JavaNeed, context: Context): Promise<string> {
  const java = await findJava(context)
  const problem = isSwitchedOn(context.env.SKIP_JAVA_CHECK) ? undefined : javaProblem(java, need)
  throwProblems('failure', problem ? [problem] : [])
  return java.program
}
