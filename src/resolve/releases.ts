import type { Release, ReleaseFile, Source, Wish } from '../sources/types.ts'
import { groupBy, indexBy } from '../support/collections.ts'
import { about, allOrErrors, PackwrightError } from '../support/errors.ts'
import { firstMismatch, sameBytes, strongestHash } from '../support/hashes.ts'
import { listSome } from '../support/words.ts'
import { acceptable, chooseFile, fits, hasBounds } from './choose.ts'
import { describeNeed, noFittingRelease } from './explain.ts'
import { ambiguity, candidateFiles } from './files.ts'
import { ownVersionOf } from './own-version.ts'
import type { Found } from './projects.ts'
import type { Need, Resolving } from './types.ts'
import { wishFor } from './wish.ts'

export interface Choice extends Found {
  wish: Wish
  release: Release
  file: ReleaseFile
}

/** Chooses a release for each project: in bulk where a source can be sure, and otherwise from its list. */
export async function chooseReleases(
  found: Found[],
  resolving: Resolving,
): Promise<Map<Need, Choice | PackwrightError>> {
  const step = resolving.context.reporter.task('Resolving', found.length)
  const bySource = [...groupBy(found, ({ source }) => source)].map(async ([source, group]) => {
    const quick = await chooseInBulk(source, group, resolving).catch((error) => {
      throw about(
        listSome(
          group.map(({ need }) => need.slug),
          3,
        ),
        error,
      )
    })
    return allOrErrors(
      group.map(async (one) => {
        const outcome = quick.get(one) ?? (await chooseFromList(one, resolving))
        step()
        return [
          one.need,
          outcome instanceof PackwrightError ? outcome : (refusalOf(outcome) ?? outcome),
        ] as const
      }),
    )
  })
  return new Map((await allOrErrors(bySource)).flat())
}

async function chooseInBulk(
  source: Source,
  group: Found[],
  resolving: Resolving,
): Promise<Map<Found, Choice>> {
  const { context } = resolving
  const choices = new Map<Found, Choice>()
  const queries = group.map((found) => ({
    found,
    project: found.project,
    wish: wishesOf(found, resolving)[0] as Wish,
  }))
  const settle = ({ found, wish }: (typeof queries)[number], releases: Release[]) => {
    const choice = choose(
      found,
      releases.filter((release) => release.projectId === found.project.id),
      wish,
    )
    if (choice) choices.set(found, choice)
  }

  const idsOf = ({ found, wish }: (typeof queries)[number]) =>
    wish.pin === undefined ? (salvagedFor(found, resolving) ?? found.need.prefer ?? []) : [wish.pin]
  const ids = queries.flatMap(idsOf)
  const byId = indexBy(
    (ids.length > 0 && (await source.releasesById?.(ids, context))) || [],
    (release) => release.id,
  )
  for (const query of queries)
    settle(
      query,
      idsOf(query).flatMap((id) => byId.get(id) ?? []),
    )

  const open = queries.filter(
    ({ found, wish }) => !choices.has(found) && wish.pin === undefined && !hasBounds(wish),
  )
  const shortlists = open.length > 0 ? await source.shortlists?.(open, context) : []
  for (const [index, query] of open.entries()) settle(query, shortlists?.[index] ?? [])
  return choices
}

async function chooseFromList(found: Found, resolving: Resolving): Promise<Choice | PackwrightError> {
  const { need, source, project } = found
  const wishes = wishesOf(found, resolving)
  const wish = wishes[0] as Wish
  const list = (narrowTo?: Wish) =>
    source.releases(project, narrowTo, resolving.context).catch((error) => {
      throw about(describeNeed(need), error, need.at)
    })
  let releases = await list(wish)
  // A pin may be for any game version.
  if (wish.pin !== undefined && !choose(found, releases, wish)) releases = await list()
  warnOfUnnumbered(found, releases, wish, resolving)
  const salvaged = releases.filter(({ id }) => salvagedFor(found, resolving)?.includes(id))
  const [choice] = [salvaged, releases].flatMap((among) =>
    wishes.flatMap((candidate) => choose(found, among, candidate) ?? []),
  )
  return choice ?? noFittingRelease(need, project, releases, wish)
}

function salvagedFor({ source, project }: Found, { salvaged }: Resolving): string[] | undefined {
  return salvaged?.get(`${source.name}:${project.id}`)
}

/** One wish for each kind that the project may be. */
function wishesOf({ need, source, project }: Found, resolving: Resolving): Wish[] {
  const known = !need.asked && resolving.kinds.find((kind) => kind.name === project.kind)
  return (known && !need.completing ? [known.name] : need.kinds).map((kind) => {
    if (source.option) return { kind, gameVersions: [], loaders: [], types: ['release'] }
    const ranges = resolving.ranges?.get(`${source.name}:${project.id}`)
    const wish = { ...wishFor(kind, need.asked, resolving), ranges }
    return need.completing ? { ...wish, pin: need.completing.ids[source.name]?.release } : wish
  })
}

function choose(found: Found, releases: Release[], wish: Wish): Choice | undefined {
  const locked = found.need.completing
  if (locked && strongestHash(locked.hashes)) {
    const holders = releases.flatMap((release) =>
      release.files
        .filter((file) => sameBytes(file.hashes, locked.hashes))
        .map((file) => ({ release, file })),
    )
    const holder = holders.find(({ release }) => release.id === wish.pin) ?? holders[0]
    if (holder) return { ...found, wish, ...holder }
  }
  const [release] = acceptable(releases, wish)
  const file = release && chooseFile(release, wish)
  return release && file && !firstMismatch(file.hashes, locked?.hashes ?? {})
    ? { ...found, wish, release, file }
    : undefined
}

/** Why the best release cannot be used. An older one is not taken instead, as nobody would notice. */
function refusalOf({ need, release, file, wish }: Choice): PackwrightError | undefined {
  const files = candidateFiles(release, wish)
  const isKnownFile = sameBytes(file.hashes, need.completing?.hashes ?? {})
  const problem = file.unusable ?? (files.length > 1 && !isKnownFile ? ambiguity(release, files) : undefined)
  if (!problem) return undefined
  const message = `${describeNeed(need)}: ${problem.message}`
  return new PackwrightError(file.unusable ? 'unresolved' : 'usage', { ...problem, message, at: need.at })
}

function warnOfUnnumbered({ need }: Found, releases: Release[], wish: Wish, { context }: Resolving): void {
  if (!hasBounds(wish) || wish.pin !== undefined) return
  const unbounded = { ...wish, minversion: undefined, maxversion: undefined }
  const skipped = releases.filter(
    (release) => fits(release, unbounded) && ownVersionOf(release) === undefined,
  )
  if (skipped.length === 0) return
  context.reporter.warn({
    code: 'NO_VERSION_NUMBER',
    message: `${need.slug}: skipped ${listSome(
      skipped.map((release) => `"${release.version}"`),
      3,
    )}, in which no version number was found.`,
    hint: 'To use such a release, pin it with `release:`.',
    at: need.at,
  })
}
