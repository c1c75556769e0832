import { refuseWarnings } from '../context/context.ts'
import { isSwitchedOn } from '../context/environment.ts'
import { type LockChange, lockChanges } from '../lock/difference.ts'
import { encodeLock, parseLock, serializeLock } from '../lock/file.ts'
import {
  type PackmakerLock,
  packmakerLockPathOf,
  packmakerPins,
  parsePackmakerLock,
} from '../lock/packmaker.ts'
import type { Lock } from '../lock/types.ts'
import { adoptPins } from '../resolve/adopt.ts'
import { type LockResolver, resolveLock } from '../resolve/resolve.ts'
import { staleness } from '../resolve/stale.ts'
import { usageError } from '../support/errors.ts'
import { writeAtomically } from '../support/files.ts'
import { relativePath } from '../support/paths.ts'
import { readTextFile } from '../support/text.ts'
import { type Project, resolverOf } from './project.ts'
import { keepLocked } from './references.ts'

/** The lock as it was found. */
export interface LockState {
  /** Undefined when there is none. */
  lock?: Lock
  /** It is packmaker's own lock, which is never written. */
  adopted: boolean
  conflicted: boolean
  /** Why it does not match the definition. Empty when it is fresh. */
  stale: string[]
}

export interface Locked {
  lock: Lock
  /** The lock file has to be written. */
  changed: boolean
  changes: LockChange[]
}

/** Reads the project's lock, or adopts packmaker's. Needs no network. */
export async function readLockState(project: Project): Promise<LockState> {
  const { definition, context, lockPath } = project
  const read = (path: string) => {
    const name = relativePath(context.root, path)
    const text = readTextFile(path, name)?.text
    return text === undefined ? undefined : ([text, name] as const)
  }
  const own = read(lockPath)
  const foreign = own ? undefined : read(packmakerLockPathOf(lockPath))
  const { lock, conflicted = false } = own
    ? parseLock(...own)
    : { lock: foreign && adoptPackmakerLock(parsePackmakerLock(...foreign), project) }
  const stale = lock ? await staleness(definition, lock, context) : ['there is no lock']
  return {
    lock,
    conflicted,
    adopted: foreign !== undefined,
    stale: conflicted ? ['it has git conflict markers', ...stale] : stale,
  }
}

export function adoptPackmakerLock(foreign: PackmakerLock, project: Project): Lock {
  return adoptPins(project.definition, packmakerPins(foreign, project.context.env), resolverOf(project))
}

/** Resolves the project against its earlier lock. Nothing is written. */
export async function relock(project: Project, state: LockState, resolver: LockResolver): Promise<Locked> {
  const files = project.definitionPaths.map((path) => relativePath(project.definition.folder, path))
  const definitions = files.length > 1 || !/\.ya?ml$/.test(files[0] ?? '') ? files : undefined
  const text = serializeLock({
    ...(await resolveLock(project.definition, state.lock, resolver)),
    definitions,
  })
  // Read back, so that a build which locks sees what a later one reads, down to the order of keys.
  const { lock } = parseLock(text, 'The new lock')
  const changed =
    !state.lock || state.adopted || state.conflicted || serializeLock(lock) !== serializeLock(state.lock)
  return { lock, changed, changes: lockChanges(state.lock, lock) }
}

export function saveLock({ lockPath, context }: Project, { lock, changed }: Locked): void {
  refuseWarnings(context)
  if (!changed || context.options.dryRun) return
  writeAtomically(lockPath, encodeLock(lock, lockPath))
}

/** Resolves and saves. A frozen lock is only checked. */
export async function lockUnlessFrozen(
  project: Project,
  state: LockState,
  frozen: boolean,
  resolver: LockResolver,
): Promise<Locked> {
  if (frozen) refuseStale(project, state)
  const locked =
    frozen && state.lock
      ? { lock: state.lock, changed: false, changes: [] }
      : await relock(project, state, resolver)
  if (!frozen) saveLock(project, locked)
  await keepLocked(project, locked.lock)
  return locked
}

/** For commands that use a lock: the existing one if it is fresh, and otherwise a new one, which is saved. */
export async function ensureLock(project: Project, resolver: LockResolver): Promise<Lock> {
  const state = await readLockState(project)
  if (state.lock && state.stale.length === 0) {
    await keepLocked(project, state.lock)
    return state.lock
  }
  project.context.reporter.debug(`Locking first: ${state.stale.join('; ')}`)
  const { lock } = await lockUnlessFrozen(project, state, isFrozen(project, state), resolver)
  const { root, options, reporter } = project.context
  if (!options.dryRun)
    reporter.info(`${state.lock ? 'Updated' : 'Wrote'} ${relativePath(root, project.lockPath)}.`)
  return lock
}

export function isFrozen({ context }: Project, { lock }: LockState): boolean {
  return context.options.frozen ?? (lock !== undefined && isSwitchedOn(context.env.CI))
}

export function refuseStale({ context, lockPath }: Project, { lock, stale }: LockState): void {
  if (stale.length === 0) return
  const name = relativePath(context.root, lockPath)
  const why = context.options.frozen
    ? '--frozen forbids changing it'
    : 'it is frozen because CI is set (see --no-frozen)'
  const message = lock
    ? [`${name} does not match the definition:`, ...stale.map((reason) => `  ${reason}`)].join('\n')
    : `There is no ${name}.`
  throw usageError('STALE_LOCK', message, `Run \`packwright lock\` and commit the result. Here ${why}.`)
}
