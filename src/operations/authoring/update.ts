import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { keyOf } from '../../definition/types.ts'
import { type LockChange, lockChanges } from '../../lock/difference.ts'
import type { Lock, LockEntry } from '../../lock/types.ts'
import { type Locked, type LockState, readLockState, relock, saveLock } from '../../project/locking.ts'
import { openProject, type Project, resolverOf } from '../../project/project.ts'
import type { LockResolver } from '../../resolve/resolve.ts'
import { unique } from '../../support/collections.ts'
import { PackwrightError, type Problem, throwErrors, usageError } from '../../support/errors.ts'
import { describeLocked, type LockResult } from '../lock.ts'
import { refuseFrozen } from './change.ts'
import { lookAhead } from './look-ahead.ts'
import { findNamed, notInPack } from './names.ts'
import { allEntries, resolvingOf } from './pack.ts'

export interface UpdateOptions extends Options {
  /** Entries, or `minecraft` or the loader's name. Default: everything. */
  names?: string[]
  /** Take the best release even when it is older than the locked one. */
  allowDowngrade?: boolean
}

export interface UpdateResult extends LockResult {
  /** The slugs that were left alone because the definition names their release. */
  pinned: string[]
}

export interface OutdatedResult {
  /** What `update` would change. */
  changes: LockChange[]
  pinned: string[]
  warnings: Problem[]
}

/** Moves pins to the best release that the definition accepts, in the base and in every variant. */
export function update(options: UpdateOptions = {}): Promise<UpdateResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const { locked, pinned } = await refreshLock(project, await readLockState(project), options)
    refuseFrozen(project, locked)
    saveLock(project, locked)
    return { ...describeLocked(project, locked), pinned }
  })
}

/** What `update` would do. It fails when a site does not answer. */
export function outdated(options: UpdateOptions = {}): Promise<OutdatedResult> {
  return withContext({ ...options, dryRun: true }, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    requireLock(state)
    const { locked, pinned } = await refreshLock(project, state, options)
    const changes = locked.changes.filter(({ change }) => change !== 'changed')
    return { changes, pinned, warnings: context.reporter.warnings() }
  })
}

export function requireLock({ lock }: LockState): Lock {
  if (lock) return lock
  throw usageError('NO_LOCK', 'The pack has no lock yet.', 'Run `packwright lock`.')
}

async function refreshLock(
  project: Project,
  state: LockState,
  { names = [], allowDowngrade }: UpdateOptions,
): Promise<{ locked: Locked; pinned: string[] }> {
  const { isWanted, refreshRuntime } = selection(names, project, state.lock)
  const refresh = (entry: LockEntry) => isWanted(entry) && !isPinned(entry)
  const resolver = resolverOf(project, { refresh, refreshRuntime, allowDowngrade })
  const start = await completed(project, state, resolver)
  const earlier = start?.lock ?? state.lock
  const pack = { ...(await resolvingOf(project, project.definition, earlier)), projects: resolver.projects }
  const context = {
    ...project.context,
    sources: await lookAhead(earlier?.entries.filter(refresh) ?? [], pack),
  }
  const { lock, changed } = await relock(project, { ...state, lock: earlier }, { ...resolver, context })
  const changes = start
    ? withoutCompletion(lockChanges(state.lock, lock), start.lock)
    : lockChanges(state.lock, lock)
  const pinned = allEntries(lock).filter((entry) => isWanted(entry) && isPinned(entry))
  return {
    locked: { lock, changed: changed || Boolean(start?.changed), changes },
    pinned: unique(pinned.map(({ slug }) => slug)),
  }
}

function selection(names: string[], { definition, catalog }: Project, lock: Lock | undefined) {
  const packs = [definition, ...definition.variants]
  const runtime = ['minecraft', ...packs.flatMap(({ loader }) => loader?.name ?? [])]
  const known = [...allEntries(lock), ...packs.flatMap(({ entries }) => entries)]
  const keys = new Set<string>()
  const errors: PackwrightError[] = []
  for (const name of names) {
    const entry = findNamed(name, known, catalog)
    if (entry) keys.add(keyOf(entry))
    else if (!runtime.includes(name.toLowerCase())) errors.push(notInPack(name, known))
  }
  throwErrors(errors)
  const isNamed = (entry: LockEntry) =>
    [keyOf(entry), ...Object.keys(entry.duplicates ?? {})].some((key) => keys.has(key))
  return {
    isWanted: (entry: LockEntry) => names.length === 0 || isNamed(entry),
    refreshRuntime: names.length === 0 || names.some((name) => runtime.includes(name.toLowerCase())),
  }
}

export function isPinned({ asked }: LockEntry): boolean {
  return asked?.release !== undefined && !/^latest-(release|beta|alpha)$/.test(asked.release)
}

/**
 * Adopted pins have no dates, so a downgrade could not be told from an update before they are completed.
 * Undefined when there is nothing to complete, or when a site has lost a file, which only a refresh repairs.
 */
async function completed(
  project: Project,
  state: LockState,
  resolver: LockResolver,
): Promise<Locked | undefined> {
  if (!allEntries(state.lock).some(({ incomplete }) => incomplete)) return undefined
  return relock(project, state, { ...resolver, options: {} }).catch((error) => {
    if (error instanceof PackwrightError && error.kind === 'unresolved') return undefined
    throw error
  })
}

/** Filling in an adopted pin is not news, and gives a better name for the version that it had. */
function withoutCompletion(changes: LockChange[], start: Lock): LockChange[] {
  const versions = new Map(start.entries.map((entry) => [keyOf(entry), entry.version]))
  return changes
    .filter(({ change }) => change !== 'changed')
    .map((change) =>
      change.change === 'updated' && !change.variant
        ? { ...change, from: versions.get(keyOf(change)) ?? change.from }
        : change,
    )
}
