import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { identitiesOf, type LockEntry } from '../../lock/types.ts'
import { acceptable, compareNewest, matchesPin } from '../../resolve/choose.ts'
import type { Found } from '../../resolve/projects.ts'
import { wishFor } from '../../resolve/wish.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import type { Project, Release } from '../../sources/types.ts'
import type { Problem } from '../../support/errors.ts'
import { type Browsing, openBrowsing, pinsOf } from './browsing.ts'
import { describePin, type ListedEntry } from './list.ts'
import { dependantsOf } from './listed.ts'
import { lookUp } from './lookup.ts'
import { findNamed, kindOfType, requireName, type TypedName } from './names.ts'
import type { VariantOption } from './pack.ts'

export interface InfoOptions extends Options, VariantOption {
  /** As for `add`, or an entry of the pack. */
  name: string
  /** Default: the entry's own source, or else the definition's. */
  sources?: string[]
  /** The name of a kind. */
  type?: string
  /** List every release, not only the newest that fit the pack. */
  all?: boolean
}

export interface InfoResult extends Omit<Project, 'data'> {
  source: string
  /** What the pack has of it. */
  locked?: ListedEntry & { path: string; requiredBy: string[] }
  /** Best first. Absent when the site was not asked: offline, or for a `url:` or `path:` entry. */
  releases?: Pick<Release, 'id' | 'version' | 'type' | 'published' | 'gameVersions' | 'loaders'>[]
  warnings: Problem[]
}

const NEWEST = 5

/** Describes a project: what its site says, its releases, and what the pack has of it. */
export function info(options: InfoOptions): Promise<InfoResult> {
  return withContext(options, async (context) => {
    const browsing = await openBrowsing(context, options)
    const { catalog, resolver } = browsing
    const pins = pinsOf(browsing)
    const typed = requireName(options.name, catalog)
    const name = { ...typed, kind: kindOfType(options.type, catalog) ?? typed.kind }
    const sources = name.source ? [name.source] : options.sources
    const candidates = pins.filter(
      ({ kind, source }) => kind === (name.kind ?? kind) && (sources?.includes(source) ?? true),
    )
    const own = findNamed(name.slug, candidates, catalog)
    const lockedOf = (pin?: LockEntry) =>
      pin && { ...describePin(pin), path: pin.path, requiredBy: dependantsOf(pin, pins) }
    if (own && (options.offline || sourceNamed(own.source, resolver.context.sources).option)) {
      const { source, slug, kind, page, authors, license } = own
      const project = {
        id: own.ids[source]?.project ?? slug,
        slug,
        name: own.name,
        kind,
        page,
        authors,
        license,
      }
      return { source, ...project, locked: lockedOf(own), warnings: context.reporter.warnings() }
    }
    const kind = own?.kind ?? name.kind
    const need = {
      slug: name.slug,
      id: own ? own.ids[own.source]?.project : name.id,
      kinds: kind ? [kind] : [browsing.usualKind ?? 'mod', 'datapack'],
      sources: browsing.sourcesOf(own ? [own.source] : sources),
      chain: [],
    }
    const [found] = (await lookUp([need], resolver)) as [Found]
    const { data: _, ...project } = found.project
    const pin =
      own ?? pins.find((entry) => identitiesOf(entry).includes(`${found.source.name}:${project.id}`))
    const releases = await releasesOf(
      found,
      { ...name, loader: name.loader ?? pin?.asked?.loader },
      options,
      browsing,
    )
    return {
      source: found.source.name,
      ...project,
      kind: pin?.kind ?? project.kind,
      locked: lockedOf(pin),
      releases: releases.map(({ id, version, type, published, gameVersions, loaders }) => ({
        id,
        version,
        type,
        published,
        gameVersions,
        loaders,
      })),
      warnings: context.reporter.warnings(),
    }
  })
}

async function releasesOf(
  { source, project, need }: Found,
  name: TypedName,
  { all }: InfoOptions,
  browsing: Browsing,
): Promise<Release[]> {
  const { kinds, context } = browsing.resolver
  const pin = /^(latest|compatible)/i.test(name.release ?? '') ? undefined : name.release
  const pack = all || pin ? undefined : await browsing.pack?.()
  const possible = kinds.some((kind) => kind.name === project.kind) ? [project.kind ?? ''] : need.kinds
  const wishes = pack ? possible.map((kind) => wishFor(kind, { loader: name.loader }, pack)) : []
  const releases = await source.releases(project, wishes[0], context)
  const shown = pack
    ? (wishes.map((wish) => acceptable(releases, wish)).find(({ length }) => length > 0) ?? [])
    : releases
        .filter(
          (release) =>
            (!pin || matchesPin(release, pin)) && (!name.loader || release.loaders.includes(name.loader)),
        )
        .sort(compareNewest)
  return all ? shown : shown.slice(0, NEWEST)
}
