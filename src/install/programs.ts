import { type StdioOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { constants } from 'node:os'
import type { Options } from '../context/options.ts'
import { KEY_VARIABLES, type Variables } from '../net/keys.ts'
import { failure, messageOf } from '../support/errors.ts'

export interface CommandLine {
  program: string
  args: string[]
  cwd: string
}

/** Mods are other people's code, so the sites' keys stay behind. */
export function environmentFor({ env }: Options): Variables | undefined {
  return env && Object.fromEntries(Object.entries(env).filter(([name]) => !KEY_VARIABLES.includes(name)))
}

/**
 * Runs a program to its end, and gives its exit code as a shell would. An abort becomes the signal that
 * its reason names, or else SIGTERM, and the program decides when to stop.
 */
export async function runToEnd(
  { program, args, cwd }: CommandLine,
  stdio: StdioOptions,
  options: Options,
): Promise<number> {
  const { signal } = options
  const child = spawn(program, args, { cwd, stdio, env: environmentFor(options) })
  const forward = () => {
    const name = messageOf(signal?.reason)
    // On Windows Ctrl+C has reached the program already, and a signal would kill it before it has saved.
    if (process.platform === 'win32' && name === 'SIGINT') return
    child.kill(name in constants.signals ? (name as NodeJS.Signals) : 'SIGTERM')
  }
  if (signal?.aborted) forward()
  signal?.addEventListener('abort', forward)
  try {
    const [code, killedBy] = (await once(child, 'exit')) as [number | null, NodeJS.Signals]
    return code ?? 128 + constants.signals[killedBy]
  } catch (error) {
    throw failure(
      'CANNOT_START',
      `${program} could not be started: ${messageOf(error)}`,
      'Check that it is installed.',
    )
  } finally {
    signal?.removeEventListener('abort', forward)
  }
}
