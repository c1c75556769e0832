import { type Entry, enabledEntries, keyOf } from '../definition/types.ts'
import { identitiesOf, type LockEntry, type Resolution } from '../lock/types.ts'
import { sourceNamed, sourcesFor } from '../sources/lookup.ts'
import { sortBy, unique } from '../support/collections.ts'
import { PackwrightError, throwErrors } from '../support/errors.ts'
import { describeNeed } from './explain.ts'
import { addAliases, createGraph, type Graph, identityOf, requirementsOf } from './graph.ts'
import { pinsOf } from './keep.ts'
import { withPrivateFirst } from './overtake.ts'
import { settleNeeds } from './settle.ts'
import type { Need, Resolving } from './types.ts'

/** Follows the listed entries' requirements wave by wave, so that each wave is a few bulk requests. */
export async function resolveGraph(previous: Resolution[], resolving: Resolving): Promise<Graph> {
  const graph = createGraph(resolving.context.sources)
  const pins = pinsOf(previous, resolving)
  const errors: PackwrightError[] = []
  const asked = new Map<string, Need>()
  const listed = enabledEntries(resolving.definition).map((entry) => listedNeed(entry, resolving))
  let needs = await withPrivateFirst(listed, previous, pins, resolving)
  while (needs.length > 0) {
    const added: [LockEntry, Need][] = []
    for (const [index, outcome] of (await settleNeeds(needs, pins, resolving)).entries()) {
      const need = needs[index] as Need
      if (outcome instanceof PackwrightError) {
        if (need.asked || !metByNamesake(need, undefined, graph, resolving)) errors.push(outcome)
        continue
      }
      const entry = {
        ...outcome,
        asked: need.asked,
        duplicates: undefined,
        slug: need.asked ? need.slug : outcome.slug,
      }
      const isNew = need.asked
        ? addListed(entry, need, graph, resolving)
        : addDependency(entry, need, graph, resolving)
      if (isNew) added.push([entry, need])
    }
    // Sorted, so that the order of the definition has no say in what is chosen.
    needs = sortBy(added, ([entry]) => keyOf(entry)).flatMap(([entry, need]) =>
      graph.byKey(keyOf(entry)) === entry ? unmetNeeds(entry, need, graph, asked, resolving) : [],
    )
  }
  throwErrors(errors)
  return graph
}

function listedNeed(entry: Entry, { rules, context }: Resolving): Need {
  const { kind, slug, options, at } = entry
  return {
    slug,
    kinds: [kind],
    sources: sourcesFor(entry, rules.sources, context.sources),
    id: options.id,
    asked: options,
    chain: [],
    at,
  }
}

function unmetNeeds(
  entry: LockEntry,
  need: Need,
  graph: Graph,
  asked: Map<string, Need>,
  { kinds, context }: Resolving,
): Need[] {
  const otherKinds = kinds.filter((kind) => kind.name === 'mod' || kind.loaders).map((kind) => kind.name)
  return requirementsOf(entry).flatMap((dependency) => {
    const identity = identityOf(dependency, entry)
    const prefer = dependency.release ? [dependency.release] : []
    asked.get(identity)?.prefer?.push(...prefer)
    if (graph.meeting(dependency, entry) || asked.has(identity)) return []
    const unmet = {
      slug: dependency.slug,
      kinds: unique([entry.kind, ...otherKinds]),
      sources: [sourceNamed(dependency.source ?? entry.source, context.sources)],
      id: dependency.project,
      prefer,
      chain: [...need.chain, entry.slug],
      at: need.at,
    }
    asked.set(identity, unmet)
    return unmet
  })
}

/** One project is one entry: listed twice, the last listing wins. */
function addListed(entry: LockEntry, need: Need, graph: Graph, { context }: Resolving): boolean {
  const twin = graph.twinOf(entry)
  if (
    twin?.kind === entry.kind &&
    twin.asked?.asset === entry.asked?.asset &&
    !sourceNamed(entry.source, context.sources).option
  ) {
    graph.remove(twin)
    entry.duplicates = { ...twin.duplicates, [keyOf(twin)]: twin.asked ?? {} }
    addAliases(entry, identitiesOf(twin))
    const message = `${twin.slug} and ${entry.slug} are the same project. The last one wins.`
    context.reporter.warn({ code: 'SAME_PROJECT', message, hint: 'Remove one of them.', at: need.at })
  }
  graph.add(entry)
  return true
}

function addDependency(entry: LockEntry, need: Need, graph: Graph, resolving: Resolving): boolean {
  const twin = graph.twinOf(entry)
  if (twin) {
    addAliases(twin, identitiesOf(entry))
    graph.add(twin)
    return false
  }
  if (metByNamesake(need, entry, graph, resolving)) return false
  if (graph.byKey(keyOf(entry))) entry.slug = `${entry.source}:${entry.slug}`
  if (
    resolving.definition.entries.some((listed) => listed.options.disabled && keyOf(listed) === keyOf(entry))
  ) {
    resolving.context.reporter.warn({
      code: 'DISABLED_DEPENDENCY',
      message: `${describeNeed(need)} is disabled, but stays in the pack as a dependency.`,
      hint: `Disable ${need.chain.at(-1)} too, or add \`ignoreddependencies: [${need.slug}]\` to it.`,
      at: need.at,
    })
  }
  graph.add(entry)
  return true
}

/**
 * Authors often upload other bytes to each site. An entry from another site with the same slug and the
 * same name is then taken for the same project, since two copies of a mod stop the game.
 */
function metByNamesake(
  need: Need,
  found: LockEntry | undefined,
  graph: Graph,
  { context, projects }: Resolving,
): boolean {
  const site = need.sources[0]?.name ?? ''
  const [namesake] = need.kinds.flatMap((kind) => graph.byKey(keyOf({ kind, slug: need.slug })) ?? [])
  const name = found?.name ?? projects.get(`${site}:${need.id}`)?.name
  if (
    !namesake ||
    !name ||
    namesake.ids[site] ||
    found?.ids[namesake.source] ||
    !isSameName(name, namesake.name)
  )
    return false
  addAliases(namesake, [`${site}:${need.id}`])
  graph.add(namesake)
  context.reporter.warn({
    code: 'ASSUMED_SAME_PROJECT',
    message: `${describeNeed(need)} on ${site} is taken to be the ${namesake.slug} that the pack has from ${namesake.source}.`,
    hint: `To confirm that, add \`replaces: [${need.slug}]\` to ${namesake.slug}.`,
    at: need.at,
  })
  return true
}

function isSameName(a: string, b: string): boolean {
  const [first = '', second = ''] = [a, b].map((name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''))
  return first.includes(second) || second.includes(first)
}
