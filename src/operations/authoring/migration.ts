import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { keyOf } from '../../definition/types.ts'
import { resolveGame } from '../../loaders/game.ts'
import { loaderNamed } from '../../loaders/index.ts'
import { identitiesOf, type LockEntry, resolutionOf } from '../../lock/types.ts'
import { readLockState } from '../../project/locking.ts'
import { selectVariants } from '../../project/packs.ts'
import { openProject } from '../../project/project.ts'
import { isWaived } from '../../resolve/graph.ts'
import type { Resolving } from '../../resolve/types.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import { indexBy, sortBy, unique } from '../../support/collections.ts'
import { type Problem, usageError } from '../../support/errors.ts'
import { resolvingOf, type VariantOption } from './pack.ts'
import { type Candidate, createProber, type Probe, type Prober } from './probe.ts'
import { isPinned, requireLock } from './update.ts'

export interface MigrationOptions extends Options, VariantOption {
  /** The game version to move to, or `latest`. */
  minecraft: string
}

export interface MigrationEntry {
  /** An entry's kind, or `runtime` for the loader. */
  kind: string
  slug: string
  /** The locked version. Absent for a dependency that would be new. */
  from?: string
  to?: string
  /** Why it blocks the move, or could not be checked. */
  reason?: string
  /** For a dependency. */
  requiredBy?: string[]
  /** Set when it concerns this variant but not the base. */
  variant?: string
}

export interface MigrationResult {
  minecraft: string
  blockers: MigrationEntry[]
  ready: MigrationEntry[]
  /** Files of which no site says which game versions they are for. */
  unknown: MigrationEntry[]
  warnings: Problem[]
}

type Verdict = MigrationEntry & { list: 'blockers' | 'ready' | 'unknown' }

/** What blocks a move to another game version. Nothing is written. */
export function checkMigration(options: MigrationOptions): Promise<MigrationResult> {
  return withContext({ ...options, dryRun: true }, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    const lock = requireLock(state)
    if (state.stale.length > 0) {
      throw usageError(
        'STALE_LOCK',
        `The lock is stale: ${state.stale.join('; ')}.`,
        'Run `packwright lock` first.',
      )
    }
    const { version } = await resolveGame(options.minecraft, context)
    const probe = createProber()
    const verdicts = new Map<string, Verdict>()
    for (const definition of selectVariants(project, options.variant ? [options.variant] : [])) {
      // A variant with a game version of its own would not move with the base.
      if (
        !options.variant &&
        definition.metadata.minecraft?.text !== project.definition.metadata.minecraft?.text
      )
        continue
      const now = await resolvingOf(project, definition, lock)
      const rules = { ...now.rules, alsoaccept: { loaders: now.rules.alsoaccept?.loaders } }
      const moved = { ...now, rules, minecraft: { asked: version, version } }
      const entries = resolutionOf(lock, definition.variant)?.entries ?? []
      for (const verdict of [...(await judgeLoader(moved)), ...(await judgeEntries(entries, moved, probe))]) {
        const key = `${keyOf(verdict)} ${verdict.list} ${verdict.to}`
        if (!verdicts.has(key)) verdicts.set(key, { ...verdict, variant: definition.variant })
      }
    }
    const listOf = (name: Verdict['list']) =>
      sortBy(verdicts.values(), keyOf).flatMap(({ list, ...entry }) => (list === name ? entry : []))
    const [blockers, ready, unknown] = [listOf('blockers'), listOf('ready'), listOf('unknown')]
    return { minecraft: version, blockers, ready, unknown, warnings: context.reporter.warnings() }
  })
}

async function judgeLoader({ loader, minecraft, context }: Resolving): Promise<Verdict[]> {
  if (!loader) return []
  const [to] = await loaderNamed(loader.name).versions(minecraft.version, context)
  const entry = { kind: 'runtime', slug: loader.name, from: loader.version }
  return [
    to ? { ...entry, list: 'ready', to } : { ...entry, list: 'blockers', reason: 'has no release for it' },
  ]
}

/** Follows what the new releases require, which need not be what the locked ones do. */
async function judgeEntries(entries: LockEntry[], pack: Resolving, probe: Prober): Promise<Verdict[]> {
  const candidates = new Map(entries.map((pin) => [pin, candidateOf(pin, pack)]))
  const byIdentity = new Map(
    [...candidates].flatMap(([pin, one]) => identitiesOf(pin).map((id) => [id, one] as const)),
  )
  const byKey = indexBy(candidates.values(), keyOf)
  const standIns = [...candidates].flatMap(([{ slug, asked }, { source }]) => [
    ...(asked?.replaces ?? []),
    ...(source.option || source.private ? [slug] : []),
  ])
  const dependants = new Map<Candidate, string[]>()
  const probes = new Map<Candidate, Probe>()

  function requirementsOf(one: Candidate, { release, required }: Probe): Candidate[] {
    if (!release) return (one.pin?.requires ?? []).flatMap((key) => byKey.get(key) ?? [])
    return required.flatMap(({ id, slug, kind = one.kind }) => {
      if (standIns.includes(slug) || (one.pin && isWaived({ slug, project: id }, one.pin))) return []
      const identity = `${one.source.name}:${id}`
      if (!byIdentity.has(identity)) byIdentity.set(identity, { kind, slug, id, source: one.source })
      return byIdentity.get(identity) ?? []
    })
  }

  // Asking about the locked dependencies at once saves a wave of requests for each level.
  await probe([...candidates.values()], pack)
  const edgesUnknown = entries.some(({ incomplete }) => incomplete)
  let wave = [...candidates.values()].filter(({ pin }) => pin?.asked || edgesUnknown)
  while (wave.length > 0) {
    for (const [candidate, answer] of await probe(wave, pack)) probes.set(candidate, answer)
    const next = wave.flatMap((one) => {
      const required = requirementsOf(one, probes.get(one) as Probe)
      for (const other of required) dependants.set(other, [...(dependants.get(other) ?? []), one.slug])
      return required
    })
    wave = unique(next).filter((one) => !probes.has(one))
  }
  return [...probes].map(([one, answer]) => ({
    kind: one.kind,
    slug: one.slug,
    from: one.pin?.version,
    ...judge(one, answer, pack),
    requiredBy: one.pin?.asked ? undefined : dependants.get(one),
  }))
}

function candidateOf(pin: LockEntry, { context }: Resolving): Candidate {
  const source = sourceNamed(pin.source, context.sources)
  return { kind: pin.kind, slug: pin.slug, source, id: pin.ids[source.name]?.project ?? '', pin }
}

function judge(
  { pin, source }: Candidate,
  { release, exists }: Probe,
  { minecraft }: Resolving,
): Pick<Verdict, 'list' | 'to' | 'reason'> {
  if (source.option) return { list: 'unknown', reason: `is a ${source.option}: entry` }
  if (!exists) return { list: 'blockers', reason: `is no longer on ${source.name}` }
  if (!release) return { list: 'blockers', reason: 'has no release for it' }
  if (!release.gameVersions) return { list: 'unknown', reason: `has no game versions on ${source.name}` }
  if (!pin || !isPinned(pin)) return { list: 'ready', to: release.version }
  if (pin.gameVersions?.includes(minecraft.version)) return { list: 'ready', to: pin.version }
  return { list: 'blockers', to: release.version, reason: `is pinned, but ${release.version} would fit` }
}
