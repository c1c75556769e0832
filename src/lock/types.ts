import type { EntryOptions } from '../definition/entry-schema.ts'
import type { ReleaseType } from '../definition/fields.ts'
import type { GameRuntime, LoaderRuntime, RemoteFile } from '../loaders/types.ts'
import type { SourceIds } from '../sources/types.ts'
import type { Hashes } from '../support/hashes.ts'
import type { Env, Placement } from '../support/sides.ts'

export interface LockEntry extends Placement {
  kind: string
  slug: string
  name: string
  /** The options under which the definition lists it. Absent for a dependency. */
  asked?: EntryOptions
  /** Other entries of the definition that turned out to be this project, by key. */
  duplicates?: Record<string, EntryOptions>
  /** The source that chose the release. */
  source: string
  /** By source, for every site that has the same bytes. */
  ids: Record<string, SourceIds>
  /** `source:project` for the same project on sites that have other bytes. */
  aliases?: string[]

  version: string
  /** The display name, where it is not the version. */
  releaseName?: string
  releaseType?: ReleaseType
  published?: string
  gameVersions?: string[]
  loaders?: string[]

  /** As its source names it. */
  filename: string
  /** Where it goes in the game folder. */
  path: string
  size?: number
  hashes: Hashes
  /** Absent when only its source can locate it. */
  url?: string
  /** The source published no hash, so these were taken from the first download. */
  hashedAtLock?: boolean
  /** Its source does not let tools download it. */
  restricted?: boolean

  license?: string
  page?: string
  authors?: string[]
  /** What its site says about sides, or what the pack that it was adopted from said. */
  defaultEnv?: Env
  /** As the release declares them, waived or not. */
  dependencies?: LockedDependency[]
  /** What it needs from outside the pack, in its source's own notation. */
  requirements?: string[]
  /** The keys of the entries that meet its requirements. */
  requires?: string[]
  /** Adopted or imported without its site: hashes, tags and dependencies may be missing. */
  incomplete?: boolean
}

export interface LockedDependency {
  type: 'required' | 'incompatible'
  /** Default: the entry's own source. */
  source?: string
  project: string
  slug: string
  release?: string
  range?: string
}

/** The pack-wide keys that the resolution depended on. */
export interface Rules {
  sources?: string[]
  alsoaccept?: { minecraft?: string[]; loaders?: string[] }
  releasetypes?: Record<string, ReleaseType[]>
  into?: Record<string, string>
  /** The remotes that are sites, as their entries' addresses depend on them. */
  remotes?: Record<string, string>
  /** Sources on which every file was looked up by its bytes. */
  match?: string[]
}

/** One pack, pinned. In an incomplete lock the runtime has only its versions. */
export interface Resolution {
  minecraft: { asked: string; version: string } & Partial<GameRuntime>
  loader?: { name: string; asked: string; version: string } & Partial<LoaderRuntime>
  rules: Rules
  /** Sorted by key. */
  entries: LockEntry[]
  /** Programs that targets embed. */
  tools?: RemoteFile[]
  /** After a git conflict: the pins that only one side has. They may be for other rules. */
  disputed?: LockEntry[]
}

export interface Lock extends Resolution {
  /** The files that it was made from, relative to it. Absent for the one YAML file of its name. */
  definitions?: string[]
  variants?: Record<string, Resolution>
  /** After a git conflict: by `source:project`, the releases of the entries that have to be made again. */
  salvaged?: Map<string, string[]>
}

/** The base's resolution, or a variant's. */
export function resolutionOf(lock: Lock | undefined, variant: string | undefined): Resolution | undefined {
  if (variant === undefined) return lock
  return lock?.variants && Object.hasOwn(lock.variants, variant) ? lock.variants[variant] : undefined
}

/** Every name under which other entries can require this one. */
export function identitiesOf({ ids, aliases = [] }: LockEntry): string[] {
  return [...Object.entries(ids).map(([source, { project }]) => `${source}:${project}`), ...aliases]
}
