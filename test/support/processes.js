import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

export const REPOSITORY = fileURLToPath(new URL('../../', import.meta.url))

export const BIN = fileURLToPath(new URL('../../bin/packwright.cjs', import.meta.url))

/** Runs a program without blocking, as the loopback servers live in this process. `child` is there to signal. */
export function execute(program, args, { input = '', ...options } = {}) {
  const child = spawn(program, args, options)
  child.stdin.on('error', () => {}).end(input)
  const finished = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [code, signal]]) => ({
      code,
      signal,
      stdout,
      stderr,
    }),
  )
  return Object.assign(finished, { child })
}

export function isInstalled(program) {
  return spawnSync(program, ['--version'], { stdio: 'ignore' }).error === undefined
}
