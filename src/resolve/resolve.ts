import { type Definition, keyOf } from '../definition/types.ts'
import type { RemoteFile } from '../loaders/types.ts'
import { type Lock, type LockEntry, type Resolution, resolutionOf } from '../lock/types.ts'
import { orMissing } from '../net/http.ts'
import { sourceNamed } from '../sources/lookup.ts'
import { unique } from '../support/collections.ts'
import { about, PackwrightError, throwErrors, throwProblems } from '../support/errors.ts'
import { listSome } from '../support/words.ts'
import { findConflicts } from './conflicts.ts'
import { resolveGraph } from './entries.ts'
import type { Graph } from './graph.ts'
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

/** Resolves the base and then each variant, which takes any pin that fits: the base's, its own, or another variant's. */
export async function resolveLock(
  definition: Definition,
  previous: Lock | undefined,
  given: LockResolver,
): Promise<Lock> {
  const resolver = { ...given, salvaged: previous?.salvaged }
  const base = await resolvePack(definition, previous ? [previous] : [], [], resolver)
  if (definition.variants.length === 0) return base
  const { refresh } = resolver.options
  const fromBase = new Set(base.entries)
  const options = {
    ...resolver.options,
    refresh: (entry: LockEntry) => !fromBase.has(entry) && Boolean(refresh?.(entry)),
  }
  const variants: Record<string, Resolution> = {}
  const errors: PackwrightError[] = []
  for (const variant of definition.variants) {
    const name = variant.variant ?? ''
    const own = resolutionOf(previous, name) ?? []
    const others = Object.values({ ...previous?.variants, ...variants })
    try {
      variants[name] = await resolvePack(variant, [base, own].flat(), others, { ...resolver, options })
      warnOfKept(definition, variant, variants[name], resolver)
    } catch (cause) {
      const error = about(`variant ${name}`, cause)
      if (!(error instanceof PackwrightError) || error.kind === 'network') throw error
      errors.push(error)
    }
  }
  throwErrors(errors)
  return { ...base, variants }
}

/** `remove:` takes an entry off the list, which does not keep it from coming back as a dependency. */
function warnOfKept(
  base: Definition,
  variant: Definition,
  { entries }: Resolution,
  { context }: Resolver,
): void {
  const removed = new Set(base.entries.map(keyOf))
  for (const entry of variant.entries) removed.delete(keyOf(entry))
  for (const kept of entries.filter((entry) => removed.has(keyOf(entry)))) {
    const dependants = entries
      .filter(({ requires }) => requires?.includes(keyOf(kept)))
      .map(({ slug }) => slug)
    context.reporter.warn({
      code: 'STILL_REQUIRED',
      message: `The variant ${variant.variant} keeps ${kept.slug}, which is required by ${listSome(dependants)}.`,
      hint: `Remove those too, or list them in the variant with \`ignoreddependencies: [${kept.slug}]\`.`,
    })
  }
}

/** The pack descends from `forebears`. The `others` only lend their pins. */
async function resolvePack(
  definition: Definition,
  forebears: Resolution[],
  others: Resolution[],
  resolver: LockResolver,
): Promise<Resolution> {
  const previous = [...forebears, ...others]
  const { context, options } = resolver
  const rules = rulesOf(definition, context.sources)
  const runtime = await resolveRuntime(definition, previous, options.refreshRuntime ?? false, context)
  const resolving = { ...resolver, ...runtime, rules, definition }
  const { match = [] } = rules
  // A pin that was looked up on the same sites goes first, as it has their ids.
  const matched = previous.filter((earlier) => match.every((name) => earlier.rules.match?.includes(name)))
  const ordered = unique([...matched, ...previous])
  const graph = await withinRanges((ranges) => resolveGraph(ordered, { ...resolving, ranges }))
  keepUnexplained(forebears, graph)
  const [known, pinned] = [hashesIn(matched), hashesIn(previous)]
  const unmatched = graph.entries().filter(({ hashes: { sha1 } }) => !known.has(sha1) && pinned.has(sha1))
  for (const name of match) await matchOn(sourceNamed(name, context.sources), unmatched, resolver)
  const entries = placeEntries(graph, resolving)
  throwProblems('usage', findConflicts(entries, graph, definition))
  const resolution = { ...runtime, rules, entries }
  const tools = await resolveTools(resolver.toolsOf(definition, resolution), previous, resolver)
  return { ...resolution, tools: tools.length > 0 ? tools : undefined }
}

/** While some entry's dependencies are unknown, any unlisted entry may be one of them. */
function keepUnexplained(forebears: Resolution[], graph: Graph): void {
  if (!graph.entries().some((entry) => entry.incomplete)) return
  for (const entry of forebears.flatMap(({ entries }) => entries)) {
    if (!entry.asked && !graph.byKey(keyOf(entry)) && !graph.twinOf(entry)) graph.add({ ...entry })
  }
}

function hashesIn(resolutions: Resolution[]): Set<string | undefined> {
  return new Set(resolutions.flatMap(({ entries }) => entries.map(({ hashes }) => hashes.sha1)))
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
