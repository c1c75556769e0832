import type { Context } from '../../context/context.ts'
import type { LockEntry } from '../../lock/types.ts'
import { hasDefinition } from '../../project/definition-files.ts'
import { BUILT_INS, type Catalog } from '../../project/extensions.ts'
import { resolverOf } from '../../project/project.ts'
import type { Resolver, Resolving } from '../../resolve/types.ts'
import { sourceNamed, sourcesFor } from '../../sources/lookup.ts'
import type { Source } from '../../sources/types.ts'
import { resolvingOf, usualKindOf, type VariantOption } from './pack.ts'
import { openView, type View } from './view.ts'

/** What `search` and `info` need. They work outside a project too. */
export interface Browsing {
  catalog: Catalog
  resolver: Resolver
  /** These three are unset outside a project. */
  view?: View
  usualKind?: string
  pack?(): Promise<Resolving>
  /** The named sources, or else those of the definition. */
  sourcesOf(names: string[] | undefined): Source[]
}

export async function openBrowsing(context: Context, { variant }: VariantOption): Promise<Browsing> {
  if (!hasDefinition(context)) {
    const { sources } = BUILT_INS
    const resolver = resolverOf({
      catalog: BUILT_INS,
      context: { ...context, sources, folder: context.root },
    })
    const firstSite = sources.filter(({ search }) => search).slice(0, 1)
    const sourcesOf = (names?: string[]) => names?.map((name) => sourceNamed(name, sources)) ?? firstSite
    return { catalog: BUILT_INS, resolver, sourcesOf }
  }
  const view = await openView(context, variant)
  const { project, definition, state } = view
  return {
    view,
    catalog: project.catalog,
    resolver: resolverOf(project),
    usualKind: usualKindOf(definition),
    pack: () => resolvingOf(project, definition, state.lock),
    sourcesOf: (names) => sourcesFor({ options: {} }, names ?? definition.sources, project.context.sources),
  }
}

export function pinsOf({ view }: Browsing): LockEntry[] {
  return view?.resolution?.entries ?? []
}
