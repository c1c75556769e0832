import { posix } from 'node:path'
import { runtimeIn } from '../formats/loaders.ts'
import {
  hashesIn,
  type PackwizMetafile,
  parsePackwizIndex,
  parsePackwizMetafile,
  parsePackwizPack,
  pathBelow,
} from '../formats/packwiz.ts'
import { usageError } from '../support/errors.ts'
import { envOf } from '../support/sides.ts'
import { count, listSome } from '../support/words.ts'
import { siteOfDownload } from './downloads.ts'
import { findFile, listFiles, readManifest, type Tree } from './tree.ts'
import type { ForeignPack, Item, LooseFile, SiteRef } from './types.ts'

/** The index says what belongs to the pack. Its hashes are not checked, as git often changes line ends. */
export function readPackwizTree(tree: Tree, manifest: string): ForeignPack {
  const pack = parsePackwizPack(readManifest(tree, manifest), manifest)
  const indexPath = pathBelow(posix.dirname(manifest), pack.index.file, manifest)
  const folder = posix.dirname(indexPath)
  const items: Item[] = []
  const files: LooseFile[] = []
  const listed = new Set<string>()
  const missing: string[] = []
  for (const row of parsePackwizIndex(readManifest(tree, indexPath), indexPath).files) {
    const [name, path] = [
      pathBelow(folder, row.file, indexPath),
      pathBelow('.', row.alias ?? row.file, indexPath),
    ]
    const file = findFile(tree, name)
    listed.add(name.normalize('NFC'))
    if (row.metafile) {
      const metafile = parsePackwizMetafile(readManifest(tree, name), name)
      const item = toItem(metafile, name)
      items.push({
        ...item,
        path: row.alias ? path : pathBelow(posix.dirname(path), metafile.filename, name),
      })
    } else if (file) files.push({ path, side: 'both', file, preserve: row.preserve })
    else missing.push(name)
  }
  const unlisted = [...listFiles(tree, folder, (path) => /(^|\/)(\.|node_modules$)/.test(path)).keys()]
    .map((path) => posix.join(folder, path))
    .filter((name) => name.endsWith('.pw.toml') && !listed.has(name))
  warnOfStaleIndex(tree, missing, `listed in ${indexPath} but missing`)
  warnOfStaleIndex(tree, unlisted, `not listed in ${indexPath}`)
  const { name: title, version, author, description, options } = pack
  return {
    format: 'packwiz',
    facts: {
      ...{ title, version, author, description },
      ...runtimeIn('packwiz', pack.versions, manifest),
      gameVersions: options?.['acceptable-game-versions'],
      datapackFolder: options?.['datapack-folder'],
    },
    items,
    files,
  }
}

function toItem(metafile: PackwizMetafile, name: string): Item {
  const { side, pin, option, download } = metafile
  const site = siteOf(metafile)
  if (!site && !download.url) {
    throw usageError(
      'INVALID_FILE',
      `${name} names neither an address nor a site.`,
      'Add it again with packwiz.',
    )
  }
  const choice = option?.optional && {
    optional: true,
    selected: option.default,
    description: option.description,
  }
  return {
    slug: posix.basename(name).replace(/(\.pw)?\.toml$/, ''),
    name: metafile.name,
    site,
    url: download.url,
    hashes: hashesIn(download),
    env: envOf({ side }),
    options: { ...choice, release: pin ? site?.release : undefined },
  }
}

function siteOf({ update: { modrinth, curseforge } = {}, download }: PackwizMetafile): SiteRef | undefined {
  if (modrinth) return { source: 'modrinth', project: modrinth['mod-id'], release: modrinth.version }
  if (curseforge)
    return { source: 'curseforge', project: curseforge['project-id'], release: curseforge['file-id'] }
  return siteOfDownload(download.url ?? '')
}

function warnOfStaleIndex({ reporter }: Tree, names: string[], why: string): void {
  if (names.length === 0) return
  reporter.warn({
    code: 'STALE_INDEX',
    message: `Left out ${count(names.length, 'file')}, ${why}: ${listSome(names.sort(), 3)}.`,
    hint: 'Run `packwiz refresh` in a complete copy of the pack, and import again.',
  })
}
