import { inlineText } from '../definition/edit/render.ts'
import { BUILT_IN_KINDS } from '../definition/kinds.ts'
import type { Entry } from '../definition/types.ts'
import { LOADERS } from '../loaders/index.ts'
import { groupBy } from '../support/collections.ts'
import { toSlug } from './slugs.ts'
import type { Facts } from './types.ts'

/** All that goes into a new definition. */
export interface Draft extends Facts {
  entries?: Entry[]
  /** The items of `files:`. */
  locations?: object[]
  icon?: string
  /** The path of the editor's schema. */
  schema?: string
}

/** A short, commented definition, with one line for each setting and each entry. */
export function definitionText(draft: Draft): string {
  const sources = sourcesOf(draft.entries ?? [])
  const sections = [
    metadataLines(draft),
    runtimeLines(draft),
    ruleLines(draft, sources),
    ...lists(draft, sources),
    fileLines(draft),
  ]
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n')
}

function metadataLines({
  schema,
  title = 'Unnamed',
  version = '1.0.0',
  author,
  description,
  icon,
}: Draft): string[] {
  const variable = `\${VERSION:-${literal(version)}}`
  return [
    ...(schema ? [`# yaml-language-server: $schema=${schema}`] : []),
    ...setting('name', toSlug(title, 'pack')),
    ...setting('title', literal(title)),
    '# A release sets it: VERSION=1.2.0 packwright build all',
    // Braces need no quotes outside brackets.
    ...(/^[\w.+-]+$/.test(version)
      ? [`version: ${variable}`]
      : setting('version', version.includes('}') ? literal(version) : variable)),
    ...setting('authors', author && [literal(author)]),
    ...setting('description', description && literal(description)),
    ...setting('icon', icon),
  ]
}

function runtimeLines({ minecraft = 'latest', loader, memoryMiB }: Draft): string[] {
  return [
    ...setting('minecraft', literal(minecraft)),
    ...(loader
      ? setting(
          loader.name,
          literal(loader.version ?? 'recommended'),
          'latest, recommended or an exact version.',
        )
      : []),
    ...setting('launch', memoryMiB && { memory: `${memoryMiB}M` }),
  ]
}

function ruleLines({ gameVersions = [], datapackFolder }: Draft, sources: string[]): string[] {
  const isUsual = BUILT_IN_KINDS.some(({ name, folder }) => name === 'datapack' && folder === datapackFolder)
  return [
    ...setting(
      'sources',
      sources,
      'Where a bare slug is looked up, in order. curseforge needs CURSEFORGE_API_KEY.',
    ),
    ...setting(
      'alsoaccept',
      gameVersions.length > 0 && { minecraft: gameVersions },
      'Files for these versions may be used too.',
    ),
    ...setting(
      'into',
      datapackFolder && !isUsual && { datapacks: datapackFolder },
      'Where data packs go in the game folder.',
    ),
  ]
}

function lists(draft: Draft, sources: string[]): string[][] {
  const [first = [`${firstListOf(draft)}:`], ...others] = BUILT_IN_KINDS.flatMap(({ name, key }) => {
    const entries = draft.entries?.filter(({ kind }) => kind === name) ?? []
    return entries.length > 0 ? [[`${key}:`, ...entries.map((entry) => entryLine(entry, sources))]] : []
  })
  return [['# Add more with `packwright add SLUG`. The lock holds the exact versions.', ...first], ...others]
}

function entryLine({ slug, options: { source, ...options } }: Entry, sources: string[]): string {
  const name = inlineText(source && source !== sources[0] ? `${source}:${slug}` : slug)
  return Object.keys(options).length > 0 ? `  - ${name}: ${inlineText(options)}` : `  - ${name}`
}

function fileLines({ locations }: Draft): string[] {
  if (!locations) return []
  const lines = locations.flatMap((location) =>
    Object.entries(location)
      .flatMap(([key, value]) => setting(key, value))
      .map((line, index) => `  ${index === 0 ? '-' : ' '} ${line}`),
  )
  return ['# Folders whose contents are copied into the game folder.', 'files:', ...lines]
}

/** Nothing when there is no value. */
function setting(key: string, value: unknown, comment?: string): string[] {
  if (!value) return []
  const text = Array.isArray(value) ? `[${value.map(inlineText).join(', ')}]` : inlineText(value)
  return [...(comment ? [`# ${comment}`] : []), `${key}: ${text}`]
}

/** Another tool's text must not be read as variables. */
function literal(text: string): string {
  return text.replace(/\$(?=[${]|$)/g, '$$$$')
}

/** The sites in use, the most used first. */
function sourcesOf(entries: Entry[]): string[] {
  const used = [...groupBy(entries, ({ options }) => options.source)].sort(
    ([, a], [, b]) => b.length - a.length,
  )
  const general = used.flatMap(([source]) => (source === 'modrinth' || source === 'curseforge' ? source : []))
  return general.length > 0 ? general : ['modrinth']
}

function firstListOf({ loader }: Draft): string {
  if (!loader) return 'datapacks'
  return LOADERS.find(({ name }) => name === loader.name)?.serverOnly ? 'plugins' : 'mods'
}
