import { setMaxListeners } from 'node:events'
import { statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { createHttp, type Http } from '../net/http.ts'
import { redact, type Variables } from '../net/keys.ts'
import { parseMirror } from '../net/mirrors.ts'
import { openRemoteStore } from '../store/remote.ts'
import { defaultStoreRoot, openStore, type Store } from '../store/store.ts'
import { collectIfDue } from '../store/upkeep.ts'
import { explainSystemError, failure, PackwrightError, type Problem, usageError } from '../support/errors.ts'
import { createReporter, type Reporter } from '../support/reporter.ts'
import { count } from '../support/words.ts'
import { loadEnvironment } from './environment.ts'
import type { Options } from './options.ts'

/** What the stages of one operation share. */
export interface Context {
  /** The absolute working folder. */
  root: string
  options: Options
  /** Variables and keys, from the environment and the project's files. */
  env: Variables
  http: Http
  store: Store
  reporter: Reporter
  /** Also aborted when the operation ends, which stops work in the background. */
  signal: AbortSignal
}

/** Runs one operation, and closes its connections whatever happens. */
export async function withContext<T>(
  options: Options,
  operation: (context: Context) => Promise<T>,
): Promise<T> {
  const ended = new AbortController()
  const signal = options.signal ? AbortSignal.any([options.signal, ended.signal]) : ended.signal
  setMaxListeners(0, signal)
  let context: Context | undefined
  try {
    context = openContext(options, signal)
    const result = await operation(context)
    refuseWarnings(context)
    collectIfDue(context)
    return result
  } catch (error) {
    if (!options.signal?.aborted) throw withoutKeys(explainSystemError(error), context?.env ?? {})
    throw new PackwrightError('interrupted', { code: 'INTERRUPTED', message: 'Interrupted.' })
  } finally {
    ended.abort()
    await context?.http.close()
    context?.store.close()
  }
}

/** A service can put a key into anything that a message quotes, such as the address of a redirect. */
function withoutKeys(error: unknown, env: Variables): unknown {
  if (!(error instanceof PackwrightError) || redact(error.message, env) === error.message) return error
  const [first, ...others] = error.problems.map((one) => ({ ...one, message: redact(one.message, env) }))
  return new PackwrightError(error.kind, first as Problem, others)
}

/** Call before the first lasting change, so that `--fail-on-warning` leaves things as they were. */
export function refuseWarnings({ options, reporter }: Context): void {
  const { length } = reporter.warnings()
  if (!options.failOnWarning || length === 0) return
  throw failure(
    'WARNINGS',
    `Stopped for ${count(length, 'warning')}.`,
    'Fix them, or leave out --fail-on-warning.',
  )
}

function openContext(options: Options, signal: AbortSignal): Context {
  const root = resolve(options.workdir ?? '.')
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw usageError('NO_WORKDIR', `There is no folder ${root}.`, 'Check --workdir.')
  }
  const { variables: env, warnings } = loadEnvironment(root, options.env ?? {}, options.config)
  const reporter = createReporter(options.onEvent, (text) => redact(text, env))
  for (const warning of warnings) reporter.warn(warning)
  const http = createHttp({
    env,
    signal,
    reporter,
    mirrors: (options.mirrors ?? []).map(parseMirror),
    offline: options.offline ?? false,
    timeout: (options.netTimeout ?? 30) * 1000,
    retries: options.retries ?? 4,
    concurrency: options.jobs ?? 8,
  })
  const { jobs, verify, dryRun } = options
  const remote = options.remoteStore
    ? openRemoteStore(options.remoteStore, { env, http, reporter, jobs })
    : undefined
  const store = openStore({ root: storeRoot(root, options, env), signal, jobs, verify, dryRun, remote })
  return { root, options, env, http, store, reporter, signal }
}

function storeRoot(root: string, options: Options, env: Variables): string {
  return resolveUserPath(root, options.cacheDir || env.PACKWRIGHT_CACHE_DIR || defaultStoreRoot(env))
}

/** A path from a flag or setting: relative to the working folder, with `~` for the home folder. */
export function resolveUserPath(root: string, path: string): string {
  return resolve(root, /^~([\\/]|$)/.test(path) ? join(homedir(), path.slice(1)) : path)
}
