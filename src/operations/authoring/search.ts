import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { identitiesOf } from '../../lock/types.ts'
import type { Resolving } from '../../resolve/types.ts'
import { kindNamed, wishFor } from '../../resolve/wish.ts'
import { type Project, type SearchQuery, type Source, UNTAGGED } from '../../sources/types.ts'
import {
  about,
  allOrErrors,
  codeOf,
  PackwrightError,
  type Problem,
  usageError,
} from '../../support/errors.ts'
import { type Browsing, openBrowsing, pinsOf } from './browsing.ts'
import { kindOfType, parseName } from './names.ts'
import type { VariantOption } from './pack.ts'

export interface SearchOptions extends Options, VariantOption {
  /** Words, which may start with `source:` or `loader/`. */
  query: string
  /** Default: the definition's. */
  sources?: string[]
  /** The name of a kind. Default: mods, or plugins on a loader that runs those. */
  type?: string
  sort?: SearchQuery['sort']
  /** For each source. Default: 10. */
  limit?: number
  /** Do not narrow it to the pack's game version and loader. */
  all?: boolean
}

export interface SearchHit
  extends Pick<Project, 'id' | 'slug' | 'name' | 'kind' | 'summary' | 'page' | 'authors' | 'downloads'> {
  source: string
  inPack: boolean
}

export interface SearchResult {
  /** What the search was narrowed to. */
  filter: Pick<SearchQuery, 'kind' | 'gameVersion' | 'loaders'>
  results: SearchHit[]
  warnings: Problem[]
}

export function search(options: SearchOptions): Promise<SearchResult> {
  return withContext(options, async (context) => {
    const browsing = await openBrowsing(context, options)
    const { catalog, resolver } = browsing
    const parsed = parseName(options.query, catalog)
    const isKnown = !parsed?.source || resolver.context.sources.some(({ name }) => name === parsed.source)
    const name = parsed && isKnown && !parsed.release ? parsed : { slug: options.query }
    const kind = kindOfType(options.type, catalog) ?? name.kind ?? browsing.usualKind
    const filter = filterOf(kind, name.loader, options.all ? undefined : await browsing.pack?.())
    const query = { ...filter, text: name.slug, sort: options.sort, limit: options.limit ?? 10 }
    const sources = browsing.sourcesOf(name.source ? [name.source] : options.sources)
    const isKindNamed = Boolean(options.type ?? name.kind)
    // A source with a folder of its own serves any pack, whatever kind that usually has.
    const queryFor = ({ folder }: Source) => (folder && !isKindNamed ? { ...query, kind: undefined } : query)
    const answers = await allOrErrors(
      searchable(sources).map((source) => ask(source, queryFor(source), browsing)),
    )
    return { filter, results: answers.flat(), warnings: context.reporter.warnings() }
  })
}

function filterOf(
  kind: string | undefined,
  loader: string | undefined,
  pack: Resolving | undefined,
): SearchResult['filter'] {
  if (!kind || !pack) return { kind, loaders: loader ? [loader] : undefined }
  const wish = wishFor(kind, { loader }, pack)
  const loaders = kindNamed(kind, pack.kinds).loaders
    ? []
    : wish.loaders.flat().filter((tag) => tag !== UNTAGGED)
  return { kind, gameVersion: wish.gameVersions[0], loaders: loaders.length > 0 ? loaders : undefined }
}

function searchable(sources: Source[]): Source[] {
  const able = sources.filter(({ search }) => search)
  if (able.length > 0) return able
  const names = sources.map(({ name }) => name).join(' and ')
  throw usageError('CANNOT_SEARCH', `${names} cannot be searched.`, 'Name another with --source.')
}

async function ask(source: Source, query: SearchQuery, browsing: Browsing): Promise<SearchHit[]> {
  const inPack = new Set(pinsOf(browsing).flatMap(identitiesOf))
  const projects = await source.search?.(query, browsing.resolver.context).catch((error) => {
    if (!(error instanceof PackwrightError) || codeOf(error) !== 'MISSING_KEY')
      throw about(source.name, error)
    throw usageError(error.code, error.message, `${error.hint} Or search another site with --source.`)
  })
  return (projects ?? [])
    .slice(0, query.limit)
    .map(({ id, slug, name, kind, summary, page, authors, downloads }) => ({
      source: source.name,
      ...{ id, slug, name, kind: kind ?? query.kind, summary, page, authors, downloads },
      inPack: inPack.has(`${source.name}:${id}`),
    }))
}
