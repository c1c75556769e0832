import type { LockEntry } from '../../lock/types.ts'
import { acceptable, hasBounds } from '../../resolve/choose.ts'
import { projectsById } from '../../resolve/projects.ts'
import type { Resolving } from '../../resolve/types.ts'
import { wishFor } from '../../resolve/wish.ts'
import type { Project, Query, Release, Source, Wish } from '../../sources/types.ts'
import { groupBy } from '../../support/collections.ts'
import { allOrErrors } from '../../support/errors.ts'

/** A project that a pack has, or would get. */
export interface Candidate {
  kind: string
  slug: string
  source: Source
  id: string
  pin?: LockEntry
}

export interface Probe {
  exists: boolean
  /** The best release, whatever the entry is pinned to. */
  release?: Release
  /** The projects that it requires. */
  required: Pick<Project, 'id' | 'slug' | 'kind'>[]
}

export type Prober = (candidates: Candidate[], pack: Resolving) => Promise<Map<Candidate, Probe>>

const NO_SITE: Probe = { exists: true, required: [] }

/**
 * Asks in bulk whether projects have a release for a pack, each question once. Unlike a lock, it does not
 * list the releases of one that has none, which would cost a request each.
 */
export function createProber(): Prober {
  const answers = new Map<string, Probe>()
  const projects = new Map<string, Project | undefined>()
  return async (candidates, pack) => {
    const questions = candidates.map((candidate) => {
      const wish = { ...wishFor(candidate.kind, candidate.pin?.asked, pack), pin: undefined }
      return { candidate, wish, key: JSON.stringify([candidate.source.name, candidate.id, wish]) }
    })
    const open = questions.filter(({ key, candidate }) => !answers.has(key) && !candidate.source.option)
    await allOrErrors(
      [...groupBy(open, ({ candidate }) => candidate.source)].map(async ([source, group]) => {
        const asked = group.map(({ candidate, wish }) => ({ id: candidate.id, wish }))
        const probes = await probeSource(source, asked, { ...pack, projects })
        for (const [index, { key }] of group.entries()) answers.set(key, probes[index] as Probe)
      }),
    )
    return new Map(questions.map(({ candidate, key }) => [candidate, answers.get(key) ?? NO_SITE]))
  }
}

async function probeSource(
  source: Source,
  asked: { id: string; wish: Wish }[],
  pack: Resolving,
): Promise<Probe[]> {
  const projects = await projectsById(
    source,
    asked.map(({ id }) => id),
    pack,
  )
  const queries = asked.map(({ id, wish }) => {
    const project = projects.get(id)
    return project && { project, wish }
  })
  const best = await bestReleases(
    source,
    queries.filter((query) => query !== undefined),
    pack,
  )
  const requiredIds = (release: Release | undefined) =>
    (release?.dependencies ?? []).flatMap(({ type, project }) => (type === 'required' && project) || [])
  const named = await projectsById(source, [...best.values()].flatMap(requiredIds), pack)
  return queries.map((query) => {
    const release = query && best.get(query)
    const required = requiredIds(release).map((id) => named.get(id) ?? { id, slug: id })
    return { exists: query !== undefined, release, required }
  })
}

async function bestReleases(
  source: Source,
  all: Query[],
  { context }: Resolving,
): Promise<Map<Query, Release | undefined>> {
  const queries = all.filter(mayHaveRelease)
  const quick = queries.filter(({ wish }) => !hasBounds(wish))
  const shortlists = (quick.length > 0 && (await source.shortlists?.(quick, context))) || []
  const shortlistOf = new Map(quick.map((query, index) => [query, shortlists[index]]))
  const step = context.reporter.task('Checking', queries.length)
  const pairs = queries.map(async (query) => {
    const releases = shortlistOf.get(query) ?? (await source.releases(query.project, query.wish, context))
    step()
    return [query, acceptable(releases, query.wish)[0]] as const
  })
  return new Map(await allOrErrors(pairs))
}

/** A project's own list of game versions is trusted for releases only, as some sites leave snapshots out. */
function mayHaveRelease({ project: { gameVersions = [] }, wish }: Query): boolean {
  return (
    gameVersions.length === 0 ||
    wish.gameVersions.length === 0 ||
    wish.gameVersions.some((game) => gameVersions.includes(game) || !/^[\d.]+$/.test(game))
  )
}
