import type { Definition } from '../definition/types.ts'
import type { RemoteFile } from '../loaders/types.ts'
import { type Lock, type LockEntry, type Resolution, resolutionOf } from '../lock/types.ts'
import { orMissing } from '../net/http.ts'
import { sourceNamed } from '../sources/lookup.ts'
import { about, throwProblems } from '../support/errors.ts'
import { findConflicts } from './conflicts.ts'
import { resolveGraph } from './entries.ts'
import { matchOn } from './match.ts'
import { placeEntries } from './place.ts'
import { withinRanges } from './ranges.ts'
import { rulesOf } from './rules.ts'
import { resolveRuntime } from './runtime.ts'
import type { Resolver } from './types.ts'

export interface LockResolver extends Resolver {
  /** The addresses of the programs that a pack's targets embed. */
  toolsOf(definition: Definition, resolution: Resolution): string[]
}

/** Resolves the base and then each variant, which takes the base's pins wherever they fit. */
export async function resolveLock(
  definition: Definition,
  previous: Lock | undefined,
  resolver: LockResolver,
): Promise<Lock> {
  const base = await resolvePack(definition, previous ? [previous] : [], resolver)
  if (definition.variants.length === 0) return base
  const { refresh } = resolver.options
  const fromBase = new Set(base.entries)
  const options = {
    ...resolver.options,
    refresh: (entry: LockEntry) => !fromBase.has(entry) && Boolean(refresh?.(entry)),
  }
  const variants: Record<string, Resolution> = {}
  for (const variant of definition.variants) {
    const own = resolutionOf(previous, variant.variant)
    variants[variant.variant ?? ''] = await resolvePack(variant, own ? [base, own] : [base], {
      ...resolver,
      options,
    }).catch((error) => {
      throw about(`variant ${variant.variant}`, error)
    })
  }
  return { ...base, variants }
}

async function resolvePack(
  definition: Definition,
  previous: Resolution[],
  resolver: LockResolver,
): Promise<Resolution> {
  const { context, options } = resolver
  const rules = rulesOf(definition, context.sources)
  const runtime = await resolveRuntime(definition, previous, options.refreshRuntime ?? false, context)
  const resolving = { ...resolver, ...runtime, rules, definition }
  const graph = await withinRanges((ranges) => resolveGraph(previous, { ...resolving, ranges }))
  const newMatches = (rules.match ?? []).filter((name) =>
    previous.some((earlier) => !earlier.rules.match?.includes(name)),
  )
  for (const name of newMatches) await matchOn(sourceNamed(name, context.sources), graph.entries(), resolver)
  const entries = placeEntries(graph, resolving)
  throwProblems('usage', findConflicts(entries, graph, definition))
  const resolution = { ...runtime, rules, entries }
  const tools = await resolveTools(resolver.toolsOf(definition, resolution), previous, resolver)
  return { ...resolution, tools: tools.length > 0 ? tools : undefined }
}

/** A tool that cannot be had now is left out, which stops only the target that needs it. */
async function resolveTools(
  urls: string[],
  previous: Resolution[],
  { context, fetcher }: Resolver,
): Promise<RemoteFile[]> {
  const known = previous.flatMap((resolution) => resolution.tools ?? [])
  const tools = urls.map(async (url) => {
    const pin = known.find((tool) => tool.url === url)
    if (pin || context.options.offline) return pin ?? []
    const file = await orMissing(fetcher.file({ url }))
    if (file) return { url, size: file.size, hashes: { sha256: file.sha256 } }
    context.reporter.warn({
      code: 'TOOL_NOT_FOUND',
      message: `${url} was not found, so it is not locked.`,
      hint: 'Check any --mirror rule.',
    })
    return []
  })
  return (await Promise.all(tools)).flat()
}
