import type { Context } from '../context/context.ts'
import type { EntryOptions } from '../definition/entry-schema.ts'
import type { ReleaseType } from '../definition/fields.ts'
import type { ProjectAddress } from '../definition/types.ts'
import type { Content } from '../store/content.ts'
import type { Download } from '../store/download.ts'
import type { Hashes } from '../support/hashes.ts'
import type { Env } from '../support/sides.ts'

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
  /** Its files are not public, so their hashes are not looked up elsewhere unasked. */
  private?: boolean
  /** Undefined where there is no such project. */
  projects(refs: ProjectRef[], context: SourceContext): Promise<(Project | undefined)[]>
  /** At least every release for the wished game versions. Without a wish, all releases. */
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
  locate?(files: SourceIds[], context: SourceContext): Promise<(Download | { file: string } | undefined)[]>
  /** Where a person finds a release. */
  releasePage?(ids: SourceIds, projectPage?: string): string
  parseAddress?(url: URL): Omit<ProjectAddress, 'source'> | undefined
  search?(query: SearchQuery, context: SourceContext): Promise<Project[]>
  /** The author's notes on each release. */
  changelogs?(files: SourceIds[], context: SourceContext): Promise<(string | undefined)[]>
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
  dependencies: Dependency[]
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
}

/** With neither `project` nor `release` it is off the site, and only `name` describes it. */
export interface Dependency {
  type: 'required' | 'incompatible'
  project?: string
  /** The release that the author had in mind. */
  release?: string
  name?: string
}

/** What makes a release acceptable, best first. */
export interface Wish {
  kind: string
  gameVersions: string[]
  /** Ranks of equally good tags, where `UNTAGGED` stands for a file without any. Empty accepts all. */
  loaders: string[][]
  types: ReleaseType[]
  pin?: string
  minversion?: string
  maxversion?: string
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
