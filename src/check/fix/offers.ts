import { mainModOf } from '../../jars/mods.ts'
import type { Jar } from '../../jars/types.ts'
import type { LockEntry, Resolution } from '../../lock/types.ts'
import { acceptable, chooseFile } from '../../resolve/choose.ts'
import { matchByHash, matchOn } from '../../resolve/match.ts'
import { toEntries } from '../../resolve/pick.ts'
import { type Found, findProjects } from '../../resolve/projects.ts'
import type { Need, Resolver } from '../../resolve/types.ts'
import { wishFor } from '../../resolve/wish.ts'
import { sourceNamed, sourcesFor } from '../../sources/lookup.ts'
import type { Project, Source } from '../../sources/types.ts'
import { indexBy, once, remember, unique } from '../../support/collections.ts'
import { jarsWithin } from '../mods/copies.ts'
import type { Trials } from './trials.ts'

/** A release that the pack's rules allow. */
export interface Candidate {
  slug: string
  id: string
  version: string
  entry(): Promise<LockEntry>
}

/** What the sites have, best first. Each question is asked once. */
export interface Offers {
  releasesOf(entry: LockEntry, pack: Resolution): Promise<Candidate[]>
  /** The releases of a project whose jar has this mod id. `dependant` says where to look first. */
  suppliersOf(id: string, dependant: LockEntry, pack: Resolution): Promise<Candidate[]>
}

const SEARCH_HITS = 3

/** The ids of the modules that Fabric API holds as nested jars. */
const FABRIC_API = { slug: 'fabric-api', modules: /^fabric(-api-base|-.+-v\d+|-renderer-indigo)?$/ }

export function createOffers(trials: Trials, resolver: Resolver): Offers {
  const { context } = resolver
  const answers = new Map<string, Promise<Candidate[]>>()
  const wishOf = (kind: string, asked: LockEntry['asked'], pack: Resolution) =>
    wishFor(kind, asked, { ...resolver, ...pack })

  async function candidatesOf(found: Found, pack: Resolution): Promise<Candidate[]> {
    const { need, source, project } = found
    const wish = wishOf(need.kinds[0] ?? '', need.asked, pack)
    return acceptable(await source.releases(project, wish, context), wish).flatMap((release) => {
      const file = chooseFile(release, wish)
      if (!file) return []
      const entry = once(async () => {
        const entries = await toEntries([{ ...found, wish, release, file }], resolver)
        await matchByHash(entries, resolver)
        for (const name of pack.rules.match ?? [])
          await matchOn(sourceNamed(name, context.sources), entries, resolver)
        return entries[0] as LockEntry
      })
      return { slug: need.slug, id: release.id, version: release.version, entry }
    })
  }

  /** A slug or a search hit only suggests a project. Its jar has to confirm the id. */
  async function findSupplier(
    id: string,
    kind: string,
    source: Source,
    pack: Resolution,
  ): Promise<Candidate[]> {
    const slugs = unique([id.toLowerCase().replaceAll('_', '-'), id.toLowerCase()])
    if (FABRIC_API.modules.test(id)) slugs.unshift(FABRIC_API.slug)
    const { gameVersions, loaders } = wishOf(kind, undefined, pack)
    const query = {
      text: id.replace(/[_-]/g, ' '),
      kind,
      gameVersion: gameVersions[0],
      loaders: loaders[0],
      limit: SEARCH_HITS,
    }
    const lookUps = [
      () =>
        source.projects(
          slugs.map((slug) => ({ slug, kind })),
          context,
        ),
      async () => (await source.search?.(query, context)) ?? [],
    ]
    for (const lookUp of lookUps) {
      const projects = (await lookUp()).filter((project): project is Project => project !== undefined)
      for (const project of indexBy(projects, (one) => one.id).values()) {
        const need = { slug: project.slug, kinds: [kind], sources: [source], id: project.id, chain: [] }
        const candidates = await candidatesOf({ need, source, project }, pack)
        const jar = candidates[0] && (await trials.jarOf(await candidates[0].entry()))
        if (jar && (project.slug === FABRIC_API.slug ? holds(jar, id) : isMod(jar, id))) return candidates
      }
    }
    return []
  }

  return {
    releasesOf({ kind, slug, asked, source: name, ids }, pack) {
      const id = ids[name]?.project
      const need: Need = {
        slug,
        kinds: [kind],
        sources: [sourceNamed(name, context.sources)],
        id,
        asked,
        chain: [],
      }
      return remember(answers, JSON.stringify([name, id, slug, wishOf(kind, asked, pack)]), async () => {
        const [found] = await findProjects([need], resolver)
        return found ? candidatesOf(found, pack) : []
      })
    },
    suppliersOf(id, { kind, source }, pack) {
      const own = [sourceNamed(source, context.sources)].filter(({ option }) => !option)
      const listed =
        own.length > 0 && !pack.rules.sources
          ? []
          : sourcesFor({ options: {} }, pack.rules.sources, context.sources)
      const sites = unique([...own, ...listed])
      return remember(
        answers,
        JSON.stringify([id, sites.map(({ name }) => name), wishOf(kind, undefined, pack)]),
        async () => {
          for (const site of sites) {
            const candidates = await findSupplier(id, kind, site, pack)
            if (candidates.length > 0) return candidates
          }
          return []
        },
      )
    },
  }
}

/** Whether a jar, or one inside it, answers to an id. */
export function holds(jar: Jar, id: string): boolean {
  return jarsWithin(jar).some((one) => isMod(one, id))
}

/** A jar that merely carries the mod does not count: adding it would add something else too. */
function isMod(jar: Jar, id: string): boolean {
  const mods = Object.values(jar.formats).flatMap((metadata) => metadata.mods)
  if (mods.length === 0) return Object.values(jar.nested).some((nested) => mainModOf(nested)?.id === id)
  return mods.some((mod) => [mod, ...mod.provides].some((one) => one.id === id))
}
