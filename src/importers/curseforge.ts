import { type CurseForgeManifest, parseCurseForgeManifest } from '../formats/curseforge.ts'
import { layerOf, readManifest, type Tree } from './tree.ts'
import type { ForeignPack } from './types.ts'

export function readCurseForgeTree(tree: Tree, name: string): ForeignPack {
  const manifest = parseCurseForgeManifest(readManifest(tree, name), name)
  return { ...curseforgePack(manifest), files: layerOf(tree, manifest.overrides, 'both') }
}

/** A manifest has no sides. It describes a client, so all of it is used there. */
export function curseforgePack(manifest: CurseForgeManifest): ForeignPack {
  const { name: title, version, author, minecraft, loader, memoryMiB } = manifest
  return {
    format: 'curseforge',
    facts: { title, version, author, minecraft, loader, memoryMiB },
    items: manifest.files.map(({ projectID, fileID, required }) => ({
      site: { source: 'curseforge', project: String(projectID), release: String(fileID) },
      hashes: {},
      usedOn: 'client',
      options: required ? undefined : { optional: true },
    })),
    files: [],
  }
}
