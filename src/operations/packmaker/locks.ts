import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Context } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { keyOf } from '../../definition/types.ts'
import { parseLock } from '../../lock/file.ts'
import {
  type PackmakerLock,
  packmakerDefinition,
  packmakerLockPathOf,
  packmakerPins,
  parsePackmakerLock,
} from '../../lock/packmaker.ts'
import type { Lock, LockEntry } from '../../lock/types.ts'
import { ensureLock, readLockState, refuseStale } from '../../project/locking.ts'
import { openProject, type Project, resolverOf } from '../../project/project.ts'
import { adoptPins, type ForeignPins } from '../../resolve/adopt.ts'
import type { LockResolver } from '../../resolve/resolve.ts'
import { staleness } from '../../resolve/stale.ts'
import { groupBy, indexBy } from '../../support/collections.ts'
import { throwProblems, usageError } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import { readTextFile } from '../../support/text.ts'

export interface LocksOptions extends Options {
  /** Merged in order. `X.lock` means `X.lock.json` and its definition when those exist. Default: `packmaker.lock`. */
  locks?: string[]
}

/** The pack that some locks describe. Variants play no part in packmaker's commands. */
export interface OpenedLocks {
  project: Project
  lock: Lock
  resolver: LockResolver
}

/** One argument: our lock with the definitions that it was made from, or packmaker's alone. */
interface Part {
  definitions: string[]
  pins: ForeignPins
  foreign?: PackmakerLock
}

/** `mayRelock` lets a stale lock of ours be brought up to date, as `build` would. */
export async function openLocks(
  { locks = [] }: LocksOptions,
  context: Context,
  { mayRelock = false } = {},
): Promise<OpenedLocks> {
  const [file] = context.options.files ?? []
  const names = locks.length > 0 ? locks : [file?.replace(/(\.[^./\\]*)?$/, '.lock') ?? 'packmaker.lock']
  const parts = names.map((name) => readPart(name, context))
  const files = parts.flatMap(({ definitions }) => definitions)
  const project = await openProject({ ...context, options: { ...context.options, files } }, textsOf(parts))
  const resolver = resolverOf(project)
  const isOurs = parts.length === 1 && !parts[0]?.foreign
  if (!isOurs) return { project, resolver, lock: await mergePins(parts, project, resolver) }
  return { project, resolver, lock: mayRelock ? await ensureLock(project, resolver) : await asItIs(project) }
}

function readPart(given: string, { root, env }: Context): Part {
  const path = packmakerLockPathOf(resolve(root, given))
  const name = relativePath(root, path)
  const ours = readTextFile(`${path}.json`, `${name}.json`)
  const own = ours && parseLock(ours.text, `${name}.json`).lock
  const usual = ['.yml', '.yaml'].map((ending) => path.replace(/\.lock$/, '') + ending).filter(existsSync)
  const definitions = own?.definitions?.map((file) => resolve(dirname(path), file)) ?? usual.slice(0, 1)
  if (own && definitions.some(existsSync))
    return { definitions, pins: { ...own, minecraft: own.minecraft.version } }

  const theirs = readTextFile(path, name)
  if (!theirs) {
    const message = own ? `${name}.json has no definition beside it.` : `There is no ${name}.json or ${name}.`
    const hint = own
      ? 'Our lock holds only the pins, so keep the two together.'
      : 'Run `packwright lock` first.'
    throw usageError('NO_LOCK', message, hint)
  }
  const foreign = parsePackmakerLock(theirs.text, name)
  return { definitions: [`${path} (as a definition)`], pins: packmakerPins(foreign, env), foreign }
}

/** Definitions add up their authors, but of packmaker's locks the last that has any wins. */
function textsOf(parts: Part[]): Map<string, string> {
  const authored = parts.findLast(({ foreign }) => foreign?.metadata.authors?.length)?.foreign
  return new Map(
    parts.flatMap(({ definitions: [path = ''], foreign }) => {
      if (!foreign) return []
      const authors = foreign === authored ? foreign.metadata.authors : undefined
      return [[path, packmakerDefinition({ ...foreign, metadata: { ...foreign.metadata, authors } })]]
    }),
  )
}

async function mergePins(parts: Part[], project: Project, resolver: LockResolver): Promise<Lock> {
  const all = parts.map(({ pins }) => pins)
  const entries = [
    ...indexBy(
      all.flatMap((pins) => pins.entries),
      keyOf,
    ).values(),
  ]
  warnOfTwins(entries, project.context)
  const minecraft = all.findLast((pins) => pins.minecraft)?.minecraft
  const loader = all.findLast((pins) => pins.loader)?.loader
  const definition = { ...project.definition, variants: [] }
  const lock = adoptPins(definition, { minecraft, loader, entries }, resolver)
  const hint = 'Run `packwright lock` on each definition, or once on all of them.'
  const stale = parts.every(({ foreign }) => foreign)
    ? []
    : await staleness(definition, lock, project.context)
  throwProblems(
    'usage',
    stale.map((reason) => ({ code: 'STALE_LOCK', message: `The locks do not match: ${reason}.`, hint })),
  )
  return lock
}

/** One project is one entry. That loses nothing, unless its slugs were locked at different files. */
function warnOfTwins(entries: LockEntry[], { reporter }: Context): void {
  const projectOf = ({ source, ids }: LockEntry) => `${source}:${ids[source]?.project}`
  for (const [first, ...others] of groupBy(entries, projectOf).values()) {
    for (const other of others.filter(({ filename }) => filename !== first?.filename)) {
      reporter.warn({
        code: 'REPEATED_ENTRY',
        message: `${other.slug} is the same project as ${first?.slug}, so ${other.filename} is left out.`,
        hint: 'Remove one of the two slugs.',
      })
    }
  }
}

async function asItIs(project: Project): Promise<Lock> {
  const state = await readLockState(project)
  const { options, reporter } = project.context
  if (options.frozen) refuseStale(project, state)
  if (state.stale.length > 0) {
    const message = `The lock does not match the definition: ${state.stale.join('; ')}.`
    reporter.warn({ code: 'STALE_LOCK', message, hint: 'Run `packwright lock`.' })
  }
  return state.lock as Lock
}
