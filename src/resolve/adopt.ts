import { type Definition, enabledEntries, keyOf } from '../definition/types.ts'
import { isFloating } from '../loaders/game.ts'
import type { Lock, LockEntry, Resolution } from '../lock/types.ts'
import { sourceNamed, sourcesFor } from '../sources/lookup.ts'
import { indexBy } from '../support/collections.ts'
import { PackwrightError, throwErrors } from '../support/errors.ts'
import { strongestHash } from '../support/hashes.ts'
import { matchesPin, releaseOf } from './choose.ts'
import { createGraph } from './graph.ts'
import { matchByHash } from './match.ts'
import { pickEntries } from './pick.ts'
import { placeEntries } from './place.ts'
import { rulesOf } from './rules.ts'
import { askedRuntime } from './runtime.ts'
import type { Need, Resolver } from './types.ts'
import { wishFor } from './wish.ts'

/** Pins that another tool chose. Versions that it does not state are the definition's. */
export interface ForeignPins {
  minecraft?: string
  loader?: { name: string; version: string }
  entries: LockEntry[]
}

/** Makes a lock of foreign pins without the network. Where they contradict the definition, it is stale. */
export function adoptPins(definition: Definition, pins: ForeignPins, resolver: Resolver): Lock {
  const { context } = resolver
  const asked = askedRuntime(definition, context.env)
  const pinned = (wanted: string, version = wanted) => ({
    asked: isFloating(wanted) ? wanted : version,
    version,
  })
  const loader = pins.loader ?? (asked.loader && { name: asked.loader.name, version: asked.loader.asked })
  const runtime = {
    minecraft: pinned(asked.minecraft, pins.minecraft),
    loader: loader && { name: loader.name, ...pinned(asked.loader?.asked ?? loader.version, loader.version) },
  }
  const pack = { ...resolver, ...runtime, rules: rulesOf(definition, context.sources) }
  const listed = indexBy(enabledEntries(definition), keyOf)
  const graph = createGraph(context.sources)
  // Listed entries go first, so that of two slugs for one project the listed one stays.
  for (const pin of pins.entries.toSorted(
    (a, b) => Number(listed.has(keyOf(b))) - Number(listed.has(keyOf(a))),
  )) {
    const entry = listed.get(keyOf(pin))
    const source =
      entry && sourcesFor(entry, pack.rules.sources, context.sources).find(({ name }) => name === pin.source)
    const id = source?.option ? entry?.options[source.option] : entry?.options.id
    const wanted = source?.option ? undefined : wishFor(pin.kind, entry?.options, pack).pin
    const agrees =
      source &&
      [undefined, pin.ids[pin.source]?.project].includes(id as string) &&
      (!wanted || matchesPin(releaseOf(pin), wanted))
    const options = agrees ? entry?.options : undefined
    const twin = source?.option ? undefined : graph.twinOf(pin)
    // packmaker copies a side flag into its lock, where it would outlive its removal from the definition.
    const isCopied = pin.incomplete && (entry?.options.clientonly || entry?.options.serveronly)
    const defaultEnv = isCopied ? undefined : pin.defaultEnv
    if (!twin || twin.kind !== pin.kind) graph.add({ ...pin, defaultEnv, asked: options })
    else if (options) twin.duplicates = { ...twin.duplicates, [keyOf(pin)]: options }
  }
  return { ...runtime, rules: pack.rules, entries: placeEntries(graph, pack) }
}

/** For one build: asks the sites about entries that have no hash. The set of entries and their sides stay. */
export async function withHashes(
  resolution: Resolution,
  definition: Definition,
  resolver: Resolver,
): Promise<Resolution> {
  const needs = resolution.entries
    .filter((entry) => entry.incomplete && !strongestHash(entry.hashes) && !entry.url)
    .map((entry): Need => {
      const { slug, kind, source, ids, asked } = entry
      const sources = [sourceNamed(source, resolver.context.sources)]
      return { slug, kinds: [kind], sources, id: ids[source]?.project, asked, completing: entry, chain: [] }
    })
  if (needs.length === 0) return resolution
  const picked = await pickEntries(needs, { ...resolver, ...resolution, definition })
  throwErrors([...picked.values()].filter((outcome) => outcome instanceof PackwrightError))
  const completed = new Map([...picked].map(([need, entry]) => [need.completing, entry as LockEntry]))
  await matchByHash([...completed.values()], resolver)
  const entries = resolution.entries.map((entry) => {
    const { size, hashes, url, ids, restricted, license } = completed.get(entry) ?? entry
    return { ...entry, size, hashes, url, ids, restricted, license }
  })
  return { ...resolution, entries }
}
