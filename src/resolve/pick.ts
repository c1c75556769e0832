import { squashKey } from '../definition/read.ts'
import { enabledEntries } from '../definition/types.ts'
import type { LockEntry, LockedDependency } from '../lock/types.ts'
import type { Dependency, Source } from '../sources/types.ts'
import { groupBy, indexBy, sortBy } from '../support/collections.ts'
import { PackwrightError } from '../support/errors.ts'
import { strongestHash } from '../support/hashes.ts'
import { isSafeFileName, toFileName } from '../support/paths.ts'
import { isGameBefore } from '../support/versions.ts'
import { noSuchProject } from './explain.ts'
import { findProjects, projectsById } from './projects.ts'
import { type Choice, chooseReleases } from './releases.ts'
import type { Need, Resolver, Resolving } from './types.ts'
import { TAGS_EXPECTED_FROM } from './wish.ts'

/** Asks the sites. Each need gets an entry that is yet to be placed, or the reason why there is none. */
export async function pickEntries(
  needs: Need[],
  resolving: Resolving,
): Promise<Map<Need, LockEntry | PackwrightError>> {
  const picked = new Map<Need, LockEntry | PackwrightError>()
  const found = await findProjects(needs, resolving)
  const outcomes = await chooseReleases(found, resolving)
  const choices = [...outcomes.values()].filter(
    (outcome): outcome is Choice => !(outcome instanceof PackwrightError),
  )
  const entries = await toEntries(choices, resolving)
  for (const [index, choice] of choices.entries()) {
    warnOfMissingTags(choice, resolving)
    picked.set(choice.need, entries[index] as LockEntry)
  }
  for (const need of needs) {
    if (!picked.has(need))
      picked.set(need, (outcomes.get(need) as PackwrightError | undefined) ?? noSuchProject(need))
  }
  return picked
}

/** Entries for chosen releases, with their dependencies named and every file hashed. */
export async function toEntries(choices: Choice[], resolver: Resolver): Promise<LockEntry[]> {
  const dependencies = new Map<Choice, LockedDependency[]>()
  for (const [source, group] of groupBy(choices, (choice) => choice.source)) {
    for (const [choice, named] of await nameDependencies(source, group, resolver))
      dependencies.set(choice, named)
  }
  const entries = choices.map((choice) => toEntry(choice, dependencies.get(choice) ?? []))
  const unhashed = entries.filter((entry) => !strongestHash(entry.hashes) && !entry.restricted)
  const fetched = await resolver.fetcher.entries(unhashed)
  for (const [index, { sha1, sha256, sha512, size }] of fetched.entries()) {
    Object.assign(unhashed[index] as LockEntry, {
      hashes: { sha1, sha256, sha512 },
      size,
      hashedAtLock: true,
    })
  }
  return entries
}

function toEntry(
  { need, source, project, release, file, wish }: Choice,
  dependencies: LockedDependency[],
): LockEntry {
  const locked = need.completing
  const filename = isSafeFileName(file.filename) ? file.filename : toFileName(file.filename)
  const tags = source.option ? undefined : release
  return {
    kind: wish.kind,
    slug: need.slug,
    name: project.name,
    source: source.name,
    ids: { ...locked?.ids, [source.name]: { project: project.id, release: release.id } },
    version: release.version,
    releaseName: release.name === release.version ? undefined : release.name,
    releaseType: tags?.type,
    published: release.published,
    gameVersions: release.gameVersions,
    loaders: release.loaders.length > 0 ? release.loaders : undefined,
    filename,
    path: filename,
    size: file.size ?? locked?.size,
    hashes: { ...locked?.hashes, ...file.hashes },
    url: file.url ?? locked?.url,
    restricted: file.restricted,
    license: project.license,
    page: project.page,
    authors: project.authors,
    side: 'both',
    defaultEnv: locked?.defaultEnv ?? release.env ?? project.env,
    dependencies: dependencies.length > 0 ? dependencies : undefined,
    requirements: release.requirements,
  }
}

/** Slugs are kept in the lock, so that `ignoreddependencies` and `replaces` work without the network. */
async function nameDependencies(
  source: Source,
  choices: Choice[],
  resolver: Resolver,
): Promise<Map<Choice, LockedDependency[]>> {
  const { context } = resolver
  const declared = choices.flatMap(({ release }) => release.dependencies)
  const releaseIds = declared.flatMap(({ project, release }) => (!project && release) || [])
  const releases = indexBy(
    (releaseIds.length > 0 && (await source.releasesById?.(releaseIds, context))) || [],
    ({ id }) => id,
  )
  const idOf = ({ project, release }: Dependency) => project ?? releases.get(release ?? '')?.projectId
  const projects = await projectsById(
    source,
    declared.flatMap((dependency) => idOf(dependency) ?? []),
    resolver,
  )
  return new Map(
    choices.map((choice) => {
      const named = choice.release.dependencies.flatMap((dependency): LockedDependency[] => {
        const { type, release, range, name } = dependency
        const project = idOf(dependency)
        if (
          !project &&
          type === 'required' &&
          !isListed(name, resolver) &&
          !choice.need.asked?.ignoreddependencies?.some((slug) => slug === 'all' || slug === name)
        ) {
          context.reporter.warn({
            code: 'EXTERNAL_DEPENDENCY',
            message: `${choice.need.slug} requires ${name ?? 'a file'}, which is not on ${source.name}.`,
            hint: 'Add it to the pack. If it is there under another name, say so with `replaces` on that entry.',
            at: choice.need.at,
          })
        }
        if (!project || project === choice.project.id) return []
        return [{ type, project, slug: projects.get(project)?.slug ?? project, release, range }]
      })
      return [
        choice,
        sortBy(
          indexBy(named, ({ type, project, release }) => `${type} ${project} ${release}`).values(),
          ({ slug }) => slug,
        ),
      ]
    }),
  )
}

/** Whether the definition has an entry of this name, or one that stands in for it. */
function isListed(name: string | undefined, { definition }: Resolver & Partial<Resolving>): boolean {
  // As in `owner/repo` and `name.9089`, a slug may hold more than the name.
  const bare = (slug: string) => squashKey(slug.replace(/^.*[/:]|\.\d+$/g, ''))
  return (definition ? enabledEntries(definition) : [])
    .flatMap(({ slug, options }) => [slug, ...(options.replaces ?? [])])
    .some((slug) => bare(slug) === bare(name ?? ''))
}

function warnOfMissingTags({ need, source, release, wish }: Choice, resolving: Resolving): void {
  const { context, minecraft, loader } = resolving
  if (wish.gameVersions.length === 0) return
  if (!release.gameVersions) {
    const message = `${source.name} does not say which game versions its files are for.`
    context.reporter.warn({
      code: 'NO_GAME_VERSIONS',
      message,
      hint: `Check that they work on Minecraft ${minecraft.version}.`,
    })
    return
  }
  if (wish.kind !== 'mod' || wish.pin !== undefined) return
  if (!loader) {
    const hint = 'Add fabric, quilt, forge or neoforge to the definition.'
    context.reporter.warn({
      code: 'NO_LOADER',
      message: 'The pack has mods, but no loader to run them.',
      hint,
    })
  } else if (release.loaders.length === 0 && !isGameBefore(minecraft.version, TAGS_EXPECTED_FROM)) {
    const message = `${need.slug}: ${release.version} does not say which loader it is for.`
    context.reporter.warn({
      code: 'NO_LOADER_TAG',
      message,
      hint: `Check that it runs on ${loader.name}, or pin it.`,
      at: need.at,
    })
  }
}
