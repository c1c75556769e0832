import type { GameSide } from '../support/sides.ts'

/** A sort of thing that a pack lists, and its install rule. */
export interface Kind {
  /** As in the lock and in `--type`: `mod`. */
  name: string
  /** The definition's list: `mods`. */
  key: string
  /** Where it goes in the game folder, unless `into` says otherwise. */
  folder: string
  /** Set when only one side can use it. */
  side?: GameSide
  /** The loader tags that its files carry on the sites. Default: those of the pack's loader. */
  loaders?: string[]
  /** For a file whose address has no name. */
  extension?: string
}

export const BUILT_IN_KINDS: Kind[] = [
  { name: 'mod', key: 'mods', folder: 'mods', extension: '.jar' },
  {
    name: 'resourcepack',
    key: 'resourcepacks',
    folder: 'resourcepacks',
    side: 'client',
    loaders: ['minecraft'],
    extension: '.zip',
  },
  {
    name: 'shader',
    key: 'shaders',
    folder: 'shaderpacks',
    side: 'client',
    loaders: ['iris', 'optifine', 'canvas', 'vanilla'],
    extension: '.zip',
  },
  { name: 'datapack', key: 'datapacks', folder: 'world/datapacks', loaders: ['datapack'], extension: '.zip' },
  { name: 'plugin', key: 'plugins', folder: 'plugins', side: 'server', extension: '.jar' },
]
