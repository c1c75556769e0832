import type { Context } from '../context/context.ts'
import type { EntryOptions } from '../definition/entry-schema.ts'
import type { ReleaseType } from '../definition/fields.ts'
import type { ProjectAddress } from '../definition/types.ts'
import type { Content } from '../store/content.ts'
import type { Download } from '../store/download.ts'
import type { Problem } from '../support/errors.ts'
import type { Hashes } from '../support/hashes.ts'
import type { Env, Side } from '../support/sides.ts'

/**
 * A site or folder that has projects. Only `name`, `projects` and `releases` are needed; the rest save
 * requests or add abilities. A list that answers a list has the same length and order.
 */
export interface Source {
  /** As in `sources:` and `name:slug`. */
  name: string
  /**
   * For a source whose entries name one file themselves: the option that does so. Such an entry stands in
   * for any dependency with its slug, and `projects` and `releases` answer without the network.
   */
  option?: keyof EntryOptions
  /**
   * Its files are the pack's own. Their hashes are not looked up elsewhere unasked, and each stands in for
   * any dependency with its slug.
   */
  private?: boolean
  /** Where its files go in the game folder, whatever their kind. An entry's own `into` still wins. */
  folder?: string
  /** Undefined where there is no such project. */
  projects(refs: ProjectRef[], context: SourceContext): Promise<(Project | undefined)[]>
  /** At least every release for the wished game versions, or else the pinned one. Without a wish, all releases. */
  releases(project: Project, wish: Wish | undefined, context: SourceContext): Promise<Release[]>
  /** In bulk, a few releases that certainly include the best one. Undefined where it cannot be sure. */
  shortlists?(queries: Query[], context: SourceContext): Promise<(Release[] | undefined)[]>
  /** Those of the ids that exist, in any order. Text that cannot be an id is skipped. */
  releasesById?(ids: string[], context: SourceContext): Promise<Release[]>
  /** Finds the releases that hold these bytes. */
  identify?: {
    /** `sha1` never calls `content`. `bytes` does, and usually needs a key. */
    by: 'sha1' | 'bytes'
    find(files: UnknownFile[], context: SourceContext): Promise<(Release | undefined)[]>
  }
  /** For a source whose addresses may not be kept in a lock: where each file is now. Undefined if withheld. */
  locate?(files: FileIds[], context: SourceContext): Promise<(Download | { file: string } | undefined)[]>
  /** Where a person finds a release. */
  releasePage?(ids: SourceIds, projectPage?: string): string
  parseAddress?(url: URL): Omit<ProjectAddress, 'source'> | undefined
  search?(query: SearchQuery, context: SourceContext): Promise<Project[]>
  /** The author's notes on each release. */
  changelogs?(files: SourceIds[], context: SourceContext): Promise<(string | undefined)[]>
  /** Files that a pack needs once it has entries from this source. A local file at the same path wins. */
  companions?(pack: CompanionQuery, context: SourceContext): Companion[]
}

export interface CompanionQuery {
  /** The name of the pack's loader. */
  loader?: string
  /** The pack's entries from this source. */
  entries: { slug: string; requirements?: string[] }[]
}

export interface Companion {
  path: string
  text: string
  side: Side
  /** An update never overwrites it. */
  preserve?: boolean
}

export interface SourceContext extends Context {
  /** Every source of the project. */
  sources: Source[]
  /** The absolute folder that the definition's paths start from. */
  folder: string
}

export interface SourceIds {
  project: string
  release: string
}

/** One file of a release. */
export interface FileIds extends SourceIds {
  filename?: string
}

/** Names a project by `id` if known, and otherwise by `slug` and `kind`. */
export interface ProjectRef {
  id?: string
  slug?: string
  kind?: string
  options?: EntryOptions
}

export interface Project {
  id: string
  slug: string
  name: string
  /** The name of a `Kind`, or `modpack`. Undefined when only a release can tell. */
  kind?: string
  summary?: string
  page?: string
  authors?: string[]
  license?: string
  downloads?: number
  env?: Env
  /** Every game version that some release is for. */
  gameVersions?: string[]
  /** Whatever the source wants to see again in `releases` and `shortlists`. */
  data?: unknown
}

export interface Release {
  id: string
  projectId: string
  /** The display name. */
  name: string
  version: string
  type: ReleaseType
  /** ISO 8601. */
  published?: string
  /** Undefined when the site does not say. */
  gameVersions?: string[]
  /** Lower case. Empty when the site does not say. */
  loaders: string[]
  /** The main file first. */
  files: ReleaseFile[]
  /** The site does not say which file is the main one, so among several the entry has to choose. */
  noMainFile?: boolean
  dependencies: Dependency[]
  /** What it needs from outside the pack, in its source's own notation. Kept for `companions`. */
  requirements?: string[]
  env?: Env
}

export interface ReleaseFile {
  filename: string
  size?: number
  /** When empty, the file is downloaded and hashed at lock time. */
  hashes: Hashes
  /** Absent when it comes from `locate`. */
  url?: string
  /** The author does not let tools download it. */
  restricted?: boolean
  /** Why it cannot be locked. Choosing it is this error. */
  unusable?: Problem
}

/** With neither `project` nor `release` it is off the site, and only `name` describes it. */
export interface Dependency {
  type: 'required' | 'incompatible'
  project?: string
  /** The release that the author had in mind. */
  release?: string
  /** The versions that will do, such as `>=1.2 <2`. */
  range?: string
  name?: string
}

/** What makes a release acceptable, best first. */
export interface Wish {
  kind: string
  /** Empty accepts all. */
  gameVersions: string[]
  /** Ranks of equally good tags, where `UNTAGGED` stands for a file without any. Empty accepts all. */
  loaders: string[][]
  types: ReleaseType[]
  pin?: string
  minversion?: string
  maxversion?: string
  /** What its dependants ask of its version. */
  ranges?: { range: string; dependant: string }[]
  /** The name of the file to use, in which `*` matches anything. */
  asset?: string
  /** How the names of this kind's files end. */
  extension?: string
}

export const UNTAGGED = 'untagged'

export interface Query {
  project: Project
  wish: Wish
}

export interface UnknownFile {
  kind?: string
  sha1: string
  content(): Promise<Content>
}

export interface SearchQuery {
  text: string
  kind?: string
  gameVersion?: string
  loaders?: string[]
  sort?: 'relevance' | 'downloads' | 'updated'
  limit: number
}
