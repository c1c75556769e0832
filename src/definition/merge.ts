import { resolve } from 'node:path'
import { indexBy } from '../support/collections.ts'
import type { Place, Problem } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { relativePath } from '../support/paths.ts'
import { suggest } from '../support/words.ts'
import { entryProblems, readEntry } from './entries.ts'
import type { WrittenEntry } from './entry-schema.ts'
import type { KeyPath } from './read.ts'
import { METADATA_FIELDS, SETTING_KEYS, type Written } from './schema.ts'
import { type Definition, type Entry, keyOf, type Location, type Vocabulary } from './types.ts'

/** One file, or one variant in a file. */
export interface Layer {
  written: Written
  /** The absolute folder that its paths start from. */
  folder: string
  placeOf(path: KeyPath): Place
}

export interface Merging {
  vocabulary: Vocabulary
  problems: Problem[]
  warnings: Problem[]
}

/** Merges files in order, then makes each variant from the result. */
export function mergeLayers(layers: Layer[], folder: string, merging: Merging): Definition {
  const empty: Definition = {
    folder,
    metadata: {},
    authors: [],
    releasetypes: {},
    into: {},
    entries: [],
    locations: [],
    variants: [],
  }
  const base = layers.reduce((definition, layer) => applyLayer(definition, layer, merging), empty)
  const variants = new Map<string, Definition>()
  for (const layer of layers) {
    for (const [variant, written] of Object.entries(layer.written.variants ?? {})) {
      const placeOf = (path: KeyPath) => layer.placeOf(['variants', variant, ...path])
      const start = variants.get(variant) ?? { ...base, variant, base }
      variants.set(variant, applyLayer(start, { ...layer, written: written ?? {}, placeOf }, merging))
      refuseAbove(LIMITS.variants, variants.size, 'variants in the definition')
    }
  }
  return { ...base, variants: [...variants.values()] }
}

function applyLayer(definition: Definition, layer: Layer, merging: Merging): Definition {
  const { written, placeOf } = layer
  const authors = (['author', 'authors'] as const).flatMap((key) =>
    (written[key] ?? []).map((text, index) => ({ text, at: placeOf([key, index]) })),
  )
  const byKindName = <T>(byKey: Record<string, T> = {}) =>
    Object.fromEntries(
      merging.vocabulary.kinds.flatMap(({ key, name }) => (byKey[key] ? [[name, byKey[key]]] : [])),
    )
  return {
    ...definition,
    ...Object.fromEntries(SETTING_KEYS.filter((key) => key in written).map((key) => [key, written[key]])),
    metadata: { ...definition.metadata, ...metadataOf(layer, definition.folder) },
    authors: definition.variant && authors.length > 0 ? authors : [...definition.authors, ...authors],
    loader: loaderOf(definition, layer, merging),
    releasetypes: written.releasetypes ? byKindName(written.releasetypes) : definition.releasetypes,
    into: { ...definition.into, ...byKindName(written.into) },
    entries: entriesOf(definition, layer, merging),
    locations: [...definition.locations, ...locationsOf(layer, merging)],
  }
}

function metadataOf({ written, placeOf, folder }: Layer, baseFolder: string): Definition['metadata'] {
  const metadata: Definition['metadata'] = {}
  for (const field of METADATA_FIELDS) {
    const text = written[field]
    if (text !== undefined) metadata[field] = { text, at: placeOf([field]) }
  }
  if (metadata.icon && folder !== baseFolder && !metadata.icon.text.includes('://')) {
    metadata.icon.text = relativePath(baseFolder, resolve(folder, metadata.icon.text))
  }
  return metadata
}

/** A loader without a version means its recommended one, unless another loader has a version. */
function loaderOf(
  definition: Definition,
  { written, placeOf }: Layer,
  merging: Merging,
): Definition['loader'] {
  const named = merging.vocabulary.loaders.filter((name) => name in written)
  const versioned = named.filter((name) => written[name] !== null)
  const [name, second] = versioned.length > 0 ? versioned : named
  if (!name) return definition.loader
  const other = second ?? (definition.variant ? undefined : definition.loader?.name)
  if (other && other !== name) {
    const message = `The pack has two loaders: ${name} and ${other}.`
    const hint = 'Keep one. To build for both, use variants.'
    merging.problems.push({ code: 'TWO_LOADERS', message, hint, at: placeOf([second ?? name]) })
  }
  return { name, version: { text: String(written[name] ?? 'recommended'), at: placeOf([name]) } }
}

function entriesOf(definition: Definition, layer: Layer, merging: Merging): Entry[] {
  const entries = indexBy(withoutRemoved(definition.entries, layer, merging), keyOf)
  const inLayer = new Map<string, Entry>()
  for (const entry of writtenEntries(layer, merging)) {
    const { path } = entry.options
    if (path) entry.options.path = relativePath(definition.folder, resolve(layer.folder, path))
    const earlier = inLayer.get(keyOf(entry))
    if (earlier) {
      const message = `${entry.slug} is also listed on line ${earlier.at?.line}. The last one wins.`
      merging.warnings.push({ code: 'REPEATED_ENTRY', message, hint: 'Remove one of them.', at: entry.at })
    }
    merging.problems.push(...entryProblems(entry))
    inLayer.set(keyOf(entry), entry)
    entries.set(keyOf(entry), entry)
    refuseAbove(LIMITS.entries, entries.size, 'entries in the definition')
  }
  return [...entries.values()]
}

function writtenEntries({ written, placeOf }: Layer, { vocabulary, problems }: Merging): Entry[] {
  return vocabulary.kinds.flatMap((kind) =>
    ((written[kind.key] ?? []) as WrittenEntry[]).flatMap((item, index) => {
      const at = placeOf([kind.key, index])
      const entry = readEntry(item, vocabulary)
      if (entry) return { ...entry, kind: kind.name, at }
      const hint =
        'Write slug, source:slug@release or a project page. For a download, write name: { url: … }.'
      problems.push({ code: 'INVALID_ENTRY', message: 'This does not name a project.', hint, at })
      return []
    }),
  )
}

function withoutRemoved(entries: Entry[], { written, placeOf }: Layer, { problems }: Merging): Entry[] {
  return (written.remove ?? []).reduce((kept, name, index) => {
    const slug = name.toLowerCase().replace(/^[\w-]+:/, '')
    const matches = (entry: Entry) => entry.slug.toLowerCase() === slug || keyOf(entry) === slug
    if (!entries.some(matches)) {
      const hint = suggest(
        slug,
        entries.slice(0, 1000).map((entry) => entry.slug),
      )
      problems.push({
        code: 'UNKNOWN_ENTRY',
        message: `The base has no "${name}" to remove.`,
        hint,
        at: placeOf(['remove', index]),
      })
    }
    return kept.filter((entry) => !matches(entry))
  }, entries)
}

function locationsOf({ written, folder, placeOf }: Layer, { problems }: Merging): Location[] {
  return (written.files ?? []).map((item, index) => {
    const { location, clientonly, serveronly, template, exclude, preserve } =
      typeof item === 'string' ? { location: item } : item
    const at = placeOf(['files', index])
    if (clientonly && serveronly) {
      const message = `${location} is both clientonly and serveronly.`
      problems.push({ code: 'INVALID_VALUE', message, hint: 'Remove both to use it on both sides.', at })
    }
    return {
      folder: resolve(folder, location),
      side: clientonly ? 'client' : serveronly ? 'server' : 'both',
      template: template === true ? ['**'] : template || [],
      exclude: exclude ?? [],
      preserve: preserve ?? [],
      at,
    }
  })
}
