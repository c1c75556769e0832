import { Document, isCollection, isMap, isScalar, type Node, visit } from 'yaml'
import { BUILT_IN_KINDS } from '../definition/kinds.ts'
import type { Entry } from '../definition/types.ts'
import { LOADERS } from '../loaders/index.ts'
import { groupBy, withoutUndefined } from '../support/collections.ts'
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

const COMMENTS: Record<string, string> = {
  version: 'A release sets it: VERSION=1.2.0 packwright build all',
  minecraft: 'The game, and its loader: latest, recommended or an exact version.',
  sources: 'Where a bare slug is looked up, in order. curseforge needs CURSEFORGE_API_KEY.',
  alsoaccept: 'Files made for these game versions may be used too.',
  into: 'Where data packs go in the game folder.',
  files: 'Folders whose contents are copied into the game folder.',
}

const LIST_COMMENT = 'Add more with `packwright add SLUG`. The lock holds the exact versions.'

/** A short, commented definition. */
export function definitionText(draft: Draft): string {
  const { title = 'Unnamed', version = '1.0.0', loader, gameVersions, datapackFolder, entries = [] } = draft
  const sources = sourcesOf(entries)
  const lists = BUILT_IN_KINDS.flatMap(({ name, key }) => {
    const items = entries.filter(({ kind }) => kind === name).map((entry) => listItem(entry, sources))
    return items.length > 0 ? [[key, items] as const] : []
  })
  const usualFolder = BUILT_IN_KINDS.find(({ name }) => name === 'datapack')?.folder
  const document = new Document(
    withoutUndefined({
      name: toSlug(title, 'pack'),
      title: literal(title),
      version: version.includes('}') ? literal(version) : `\${VERSION:-${literal(version)}}`,
      authors: draft.author ? [literal(draft.author)] : undefined,
      description: draft.description && literal(draft.description),
      icon: draft.icon,
      minecraft: literal(draft.minecraft ?? 'latest'),
      ...(loader && { [loader.name]: literal(loader.version ?? 'recommended') }),
      launch: draft.memoryMiB ? { memory: `${draft.memoryMiB}M` } : undefined,
      sources,
      alsoaccept: gameVersions?.length ? { minecraft: gameVersions } : undefined,
      into: datapackFolder && datapackFolder !== usualFolder ? { datapacks: datapackFolder } : undefined,
      ...(lists.length > 0 ? Object.fromEntries(lists) : { [firstListOf(draft)]: null }),
      files: draft.locations,
    }),
    { aliasDuplicateObjects: false },
  )
  layOut(document, lists.length > 0 ? lists.map(([key]) => key) : [firstListOf(draft)])
  const header = draft.schema ? `# yaml-language-server: $schema=${draft.schema}\n` : ''
  const text = document.toString({ lineWidth: 0, nullStr: '', blockQuote: false, doubleQuotedAsJSON: true })
  return header + text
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

function listItem({ slug, options: { source, ...options } }: Entry, sources: string[]): unknown {
  const name = source && source !== sources[0] ? `${source}:${slug}` : slug
  return Object.keys(options).length > 0 ? { [name]: options } : name
}

function firstListOf({ loader }: Draft): string {
  if (!loader) return 'datapacks'
  return LOADERS.find(({ name }) => name === loader.name)?.serverOnly ? 'plugins' : 'mods'
}

/** One line for each setting and each entry, in commented sections. */
function layOut(document: Document, lists: string[]): void {
  const comments = { ...COMMENTS, [lists[0] ?? '']: LIST_COMMENT }
  const sections = ['minecraft', 'sources', ...lists, 'files']
  for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
    if (!isScalar<string>(key)) continue
    key.commentBefore = comments[key.value] && ` ${comments[key.value]}`
    key.spaceBefore = sections.includes(key.value)
    const blockLevels = [...lists, 'files'].includes(key.value) ? 2 : 0
    visit(value as Node, {
      Collection(_, node, above) {
        node.flow = above.filter(isCollection).length >= blockLevels
      },
    })
  }
}
