import { type Definition, keyOf } from '../../definition/types.ts'
import type { Jar } from '../../jars/types.ts'
import { type Lock, type LockEntry, type Resolution, resolutionOf } from '../../lock/types.ts'
import type { PackFile } from '../../pack/types.ts'
import { type LockResolver, resolveLock } from '../../resolve/resolve.ts'
import { remember, unique } from '../../support/collections.ts'
import { PackwrightError } from '../../support/errors.ts'
import { hashOf } from '../../support/hashes.ts'
import { checkableSides, checkJars, loaderFiles, type Subject } from '../check-pack.ts'
import { isError, unwaived, waiverOf } from '../findings.ts'
import { createJarReader, type JarReader } from '../jar-notes.ts'
import type { Finding } from '../types.ts'

/** A lock as `lock` would leave it, with what the check says about it. */
export interface Trial {
  lock: Lock
  /** What is left to remove. */
  faults: Finding[]
  /** The keys of the entries that differ from those of the first lock. */
  changed: Set<string>
  /** How many of those are gone, and so might come back as they were. */
  dropped: number
}

/** Why an edited lock is of no use. */
export interface Refusal {
  refused: string
}

export interface Trials {
  start(lock: Lock): Promise<Trial>
  /** Settles and checks an edited lock. The same edit gives the same object. */
  attempt(edited: Lock): Promise<Trial | Refusal>
  /** Undefined when it is withheld, or beyond the bound. */
  jarOf(entry: LockEntry): Promise<Jar | undefined>
  downloads(): number
  /** A bound kept some lock from being tried. */
  wereCutShort(): boolean
}

const MOST_TRIALS = 2000

/** An error can be silenced by a jar that hides what it holds, or is not loaded. That is no fix. */
const NO_BETTER = ['UNREADABLE_JAR', 'NOT_DOWNLOADED', 'WRONG_LOADER', 'DUPLICATE_MOD', 'MISSING_DEPENDENCY']

const BEYOND_BOUND: Refusal = { refused: 'the search had reached its bound.' }

/** A jar counts as a download whether the store has it or not, so that the store has no say in the result. */
export function createTrials(
  definition: Definition,
  subjects: Subject[],
  resolver: LockResolver,
  maxDownloads: number,
): Trials {
  const readJars = createJarReader(resolver.context, resolver.fetcher)
  const locals = subjects.map((subject) => ({
    ...subject,
    files: loaderFiles(subject).filter(({ entry }) => !entry),
  }))
  const attempts = new Map<string, Promise<Trial | Refusal>>()
  const [original, tried, tolerated] = [new Set<string>(), new Set<string>(), new Set<string>()]
  let originalPins = new Map<string, string>()
  let isCutShort = false

  function afford(entries: LockEntry[]): boolean {
    const fresh = unique(entries.map(releaseKeyOf)).filter((key) => !original.has(key) && !tried.has(key))
    const isAffordable = tried.size + fresh.length <= maxDownloads
    for (const key of isAffordable ? fresh : []) tried.add(key)
    isCutShort ||= !isAffordable
    return isAffordable
  }

  function trialOf(lock: Lock, findings: Finding[]): Trial {
    const pins = pinsOf(lock)
    const differing = [...originalPins.keys(), ...pins.keys()].filter(
      (name) => originalPins.get(name) !== pins.get(name),
    )
    const keysOf = (names: string[]) => new Set(names.map((name) => name.slice(name.indexOf('\0') + 1)))
    return {
      lock,
      faults: findings.filter(
        (one) => isError(one) || (NO_BETTER.includes(one.code) && !tolerated.has(waiverOf(one))),
      ),
      changed: keysOf(differing),
      dropped: keysOf(differing.filter((name) => !pins.has(name))).size,
    }
  }

  async function settle(edited: Lock): Promise<Trial | Refusal> {
    resolver.context.signal.throwIfAborted()
    try {
      const lock = await resolveLock(definition, edited, resolver)
      return afford(entriesOf(lock)) ? trialOf(lock, await findingsOf(lock, locals, readJars)) : BEYOND_BOUND
    } catch (error) {
      const isAboutLock =
        error instanceof PackwrightError &&
        (error.kind === 'unresolved' || ['INCOMPATIBLE', 'PATH_CLASH'].includes(error.code))
      if (!isAboutLock) throw error
      return { refused: error.problems[0]?.message.split('\n')[0] ?? '' }
    }
  }

  return {
    async start(given) {
      // An incomplete lock is completed first, so that this does not count as a change.
      const lock = await resolveLock(definition, given, resolver)
      const findings = await findingsOf(lock, locals, readJars)
      originalPins = pinsOf(lock)
      for (const entry of entriesOf(lock)) original.add(releaseKeyOf(entry))
      for (const finding of findings) if (!isError(finding)) tolerated.add(waiverOf(finding))
      return trialOf(lock, findings)
    },
    async attempt(edited) {
      const signature = signatureOf(edited)
      if (attempts.size < MOST_TRIALS || attempts.has(signature))
        return remember(attempts, signature, () => settle(edited))
      isCutShort = true
      return BEYOND_BOUND
    },
    jarOf: async (entry) => (afford([entry]) ? (await readJars([fileOf(entry)]))[0] : undefined),
    downloads: () => tried.size,
    wereCutShort: () => isCutShort,
  }
}

/** Equal for locks with the same releases and the same dependencies. */
export function signatureOf(lock: Lock): string {
  const describe = (entry: LockEntry) =>
    [releaseKeyOf(entry), ...(entry.dependencies ?? []).map(({ project }) => project).sort()].join(' ')
  return hashOf(
    'sha1',
    JSON.stringify(resolutionsOf(lock).map(([, { entries }]) => entries.map(describe).sort())),
  )
}

export function releaseKeyOf({ source, ids }: LockEntry): string {
  return `${source}:${ids[source]?.project}:${ids[source]?.release}`
}

async function findingsOf(lock: Lock, locals: Subject[], readJars: JarReader): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const { definition, files } of locals) {
    const resolution = resolutionOf(lock, definition.variant) as Resolution
    const subject = { definition, resolution, files: [...resolution.entries.map(fileOf), ...files] }
    findings.push(
      ...unwaived(await checkJars(subject, checkableSides(resolution), readJars), definition.check?.ignore),
    )
  }
  return findings
}

function fileOf(entry: LockEntry): PackFile {
  return { path: entry.path, side: entry.side, hashes: entry.hashes, entry }
}

function pinsOf(lock: Lock): Map<string, string> {
  return new Map(
    resolutionsOf(lock).flatMap(([variant, { entries }]) =>
      entries.map(
        (entry) => [`${variant}\0${keyOf(entry)}`, `${releaseKeyOf(entry)} ${entry.side}`] as const,
      ),
    ),
  )
}

function entriesOf(lock: Lock): LockEntry[] {
  return resolutionsOf(lock).flatMap(([, { entries }]) => entries)
}

function resolutionsOf(lock: Lock): [string, Resolution][] {
  return [['', lock], ...Object.entries(lock.variants ?? {})]
}
