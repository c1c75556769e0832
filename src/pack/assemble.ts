import { existsSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import type { Context } from '../context/context.ts'
import { type Definition, keyOf } from '../definition/types.ts'
import { expand } from '../definition/variables.ts'
import type { Fetcher } from '../fetch/contents.ts'
import type { LockEntry, Resolution } from '../lock/types.ts'
import { isPublicUrl } from '../net/keys.ts'
import { projectFile } from '../sources/path.ts'
import type { SourceContext } from '../sources/types.ts'
import type { Content } from '../store/content.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { spelledAsOnDisk } from '../support/paths.ts'
import { companionFiles } from './companions.ts'
import { type LocalOptions, localFiles } from './local-files.ts'
import { launchOf, metadataOf } from './metadata.ts'
import { createRenderer } from './templates.ts'
import { isEntry, type Pack, type PackFile } from './types.ts'

/** Joins a definition, its resolution and its local files. Nothing is downloaded. */
export async function assemblePack(
  definition: Definition,
  resolution: Resolution,
  options: Omit<LocalOptions, 'render'>,
  context: SourceContext,
): Promise<Pack> {
  const { minecraft, loader, entries } = resolution
  const pack = {
    ...metadataOf(definition, context.env),
    variant: definition.variant,
    minecraft: minecraft.version,
    loader: loader && { name: loader.name, version: loader.version },
    launch: launchOf(definition),
    files: entries.map(entryFile),
    definition,
  }
  const local = await localFiles(definition.locations, { ...options, render: createRenderer(pack) }, context)
  warnOfShadowed(pack.files, local, context)
  const companions = companionFiles(resolution, local, context)
  const files = sortBy([...pack.files, ...companions, ...local], ({ path, side }) => `${path}\0${side}`)
  return { ...pack, files, icon: await iconOf(definition, options, context) }
}

/** The same pack with what has since been learnt about its entries. */
export function withEntries(pack: Pack, entries: LockEntry[]): Pack {
  const byKey = indexBy(entries, keyOf)
  return {
    ...pack,
    files: pack.files.map((file) =>
      file.entry ? entryFile(byKey.get(keyOf(file.entry)) ?? file.entry) : file,
    ),
  }
}

/** The verified bytes of each file, downloading entries that the store lacks. */
export async function contentsOf(files: PackFile[], fetcher: Fetcher): Promise<Content[]> {
  const entries = files.filter(isEntry)
  const fetched = await fetcher.entries(entries.map((file) => file.entry))
  const byFile = new Map<PackFile, Content | undefined>(entries.map((file, index) => [file, fetched[index]]))
  return files.map((file) => (file.content ?? byFile.get(file)) as Content)
}

function entryFile(entry: LockEntry): PackFile {
  const { path, side, optionalOn, hashes, size, url } = entry
  return { path, side, optionalOn, hashes, size, url: url && isPublicUrl(url) ? url : undefined, entry }
}

function warnOfShadowed(entries: PackFile[], local: PackFile[], { reporter }: Context): void {
  const byPath = indexBy(entries, (file) => file.path)
  for (const { path } of local) {
    const slug = byPath.get(path)?.entry?.slug
    if (slug)
      reporter.warn({
        code: 'SHADOWED',
        message: `The local file ${path} replaces the one that ${slug} provides.`,
        hint: 'Remove one of them.',
      })
  }
}

/** packmaker accepted any text here and ignored it, so a missing icon only warns. */
async function iconOf(
  { metadata: { icon }, folder }: Definition,
  { onInput }: Omit<LocalOptions, 'render'>,
  context: Context,
): Promise<PackFile | undefined> {
  const path = icon && expand(icon, context.env)
  if (!path) return undefined
  const file = spelledAsOnDisk(resolve(folder, path))
  onInput?.(file)
  if (extname(path).toLowerCase() !== '.png' || !existsSync(file)) {
    context.reporter.warn({
      code: 'NO_ICON',
      message: `There is no PNG file ${path}, so the pack has no icon.`,
      hint: 'Name a PNG file of the project.',
      at: icon.at,
    })
    return undefined
  }
  const content = await context.store.localContent(projectFile(folder, path, context))
  return { path: 'icon.png', side: 'client', hashes: { sha512: content.sha512 }, size: content.size, content }
}
