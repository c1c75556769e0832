import { curseforgeSource } from './curseforge/source.ts'
import { githubSource } from './github/source.ts'
import { hangarSource } from './hangar/source.ts'
import { mcdrSource } from './mcdr/source.ts'
import { modrinthSource } from './modrinth/source.ts'
import { pathSource } from './path.ts'
import { spigotSource } from './spigot/source.ts'
import type { Source } from './types.ts'
import { urlSource } from './url.ts'

export const BUILT_IN_SOURCES: Source[] = [
  pathSource,
  urlSource,
  modrinthSource,
  curseforgeSource,
  hangarSource,
  spigotSource,
  githubSource,
  mcdrSource,
]

/** Without `sources:` a bare slug is CurseForge's, as in packmaker: elsewhere it may be another author's code. */
export const DEFAULT_SOURCES = [curseforgeSource.name]
