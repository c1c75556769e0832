import { type MrpackFile, parseMrpackIndex } from '../formats/mrpack.ts'
import { MRPACK_LAYERS } from '../formats/mrpack-paths.ts'
import { siteOfDownload } from './downloads.ts'
import { findFile, layerOf, readManifest, type Tree } from './tree.ts'
import type { ForeignPack, Item } from './types.ts'

export function readMrpackTree(tree: Tree, manifest: string): ForeignPack {
  const { name, version, summary, minecraft, loader, files } = parseMrpackIndex(
    readManifest(tree, manifest),
    manifest,
  )
  return {
    format: 'mrpack',
    facts: { title: name, version, description: summary, minecraft, loader },
    items: files.map(toItem),
    files: MRPACK_LAYERS.flatMap(([side, folder]) => layerOf(tree, folder, side)),
    icon: findFile(tree, 'icon.png'),
  }
}

function toItem({ downloads, ...file }: MrpackFile): Item {
  const url = downloads.find(siteOfDownload) ?? (downloads[0] as string)
  return { ...file, url, site: siteOfDownload(url) }
}
