import type { Context } from '../context/context.ts'
import { readDefinition, readExtensionPaths } from '../definition/parse.ts'
import { parseTree } from '../definition/tree.ts'
import type { Definition, Vocabulary } from '../definition/types.ts'
import { createFetcher } from '../fetch/contents.ts'
import { LOADERS } from '../loaders/index.ts'
import { lockPathOf } from '../lock/file.ts'
import type { LockResolver } from '../resolve/resolve.ts'
import type { ResolveOptions } from '../resolve/types.ts'
import { parseAddress } from '../sources/lookup.ts'
import type { SourceContext } from '../sources/types.ts'
import type { Content } from '../store/content.ts'
import { unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { LIMITS } from '../support/limits.ts'
import { relativePath } from '../support/paths.ts'
import { readTextFile } from '../support/text.ts'
import { ALL, selectTargets, targetNamed } from '../targets/select.ts'
import { definitionPathsOf } from './definition-files.ts'
import { type Catalog, loadCatalog } from './extensions.ts'
import { withRemotes } from './remotes.ts'

export interface Project {
  definition: Definition
  catalog: Catalog
  context: SourceContext
  /** Absolute, like the paths below. */
  definitionPaths: string[]
  extensionPaths: string[]
  lockPath: string
}

/**
 * Reads a project. `texts` stands in for files by absolute path, so that an edit can be tried before it is
 * saved. With `knownCatalog`, no extension is loaded.
 */
export async function openProject(
  context: Context,
  texts = new Map<string, string>(),
  knownCatalog?: Catalog,
): Promise<Project> {
  const definitionPaths = definitionPathsOf(context)
  const files = definitionPaths.map((path) => {
    const name = relativePath(context.root, path)
    const text = texts.get(path) ?? readTextFile(path, name, LIMITS.definitionBytes)?.text
    if (text === undefined) {
      const hint = 'Start a pack with `packwright init`, or name the project with --workdir or --file.'
      throw usageError('NO_DEFINITION', `There is no ${name} in ${context.root}.`, hint)
    }
    return { path, tree: parseTree(text, name) }
  })
  const extensions = readExtensionPaths(files)
  const known = knownCatalog ?? (await loadCatalog(extensions, context.root))
  const definition = readDefinition(files, vocabularyOf(known), context.reporter.warn)
  const catalog = withRemotes(known, definition)
  for (const { targets = [] } of [definition, ...definition.variants]) {
    for (const name of targets) if (name !== ALL) targetNamed(name, catalog.targets)
  }
  return {
    definition,
    catalog,
    context: { ...context, sources: catalog.sources, folder: definition.folder },
    definitionPaths,
    extensionPaths: extensions.map(({ text }) => text),
    lockPath: lockPathOf(definitionPaths[0] ?? ''),
  }
}

export function vocabularyOf({ kinds, sources }: Catalog): Vocabulary {
  return {
    kinds,
    loaders: LOADERS.map(({ name }) => name),
    parseAddress: (url) => parseAddress(url, sources),
  }
}

/** One per operation: it remembers what has been asked and downloaded. */
export function resolverOf(
  { context, catalog }: Pick<Project, 'context' | 'catalog'>,
  options: ResolveOptions = {},
  onFetched?: (content: Content) => void,
): LockResolver {
  return {
    context,
    options,
    kinds: catalog.kinds,
    fetcher: createFetcher(context, onFetched),
    projects: new Map(),
    toolsOf: (definition, resolution) =>
      unique(
        selectTargets([ALL], { definition, resolution }, catalog.targets).flatMap(
          (target) => target.tools?.(definition, resolution) ?? [],
        ),
      ),
  }
}
