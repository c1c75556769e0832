import type { EntryOptions } from '../definition/entry-schema.ts'
import type { Kind } from '../definition/kinds.ts'
import type { Definition } from '../definition/types.ts'
import type { Fetcher } from '../fetch/contents.ts'
import type { Lock, LockEntry, Resolution } from '../lock/types.ts'
import type { Project, Source, SourceContext, Wish } from '../sources/types.ts'
import type { Place } from '../support/errors.ts'

export interface ResolveOptions {
  /** Picks the pins that may move although they still fit. */
  refresh?: (entry: LockEntry) => boolean
  /** Asks again what `latest` and `recommended` mean. */
  refreshRuntime?: boolean
  /** Lets a refresh choose a release that is older than the locked one. */
  allowDowngrade?: boolean
  /** Turns off packmaker's rule that 1.16.4 and 1.16.5 accept each other's files. */
  strict?: boolean
}

/** What all the resolutions of one lock share. */
export interface Resolver {
  context: SourceContext
  kinds: Kind[]
  fetcher: Fetcher
  options: ResolveOptions
  /** Projects seen so far, by `source:id`. */
  projects: Map<string, Project | undefined>
  /** Releases that are chosen before any other that fits. */
  salvaged?: Lock['salvaged']
}

/** The resolution of one pack, once its runtime is known. */
export interface Resolving extends Resolver, Pick<Resolution, 'minecraft' | 'loader' | 'rules'> {
  definition: Definition
  /** What dependants ask of each project's version, by `source:id`. */
  ranges?: Map<string, Wish['ranges']>
}

/** Something that the pack needs: a listed entry, or a dependency. */
export interface Need {
  slug: string
  /** To try in order. A listed entry has one; a dependency may turn out to be of another kind. */
  kinds: string[]
  sources: Source[]
  id?: string
  /** Absent for a dependency. */
  asked?: EntryOptions
  /** The releases that the dependants' authors had in mind. The best of them that fits is chosen. */
  prefer?: string[]
  /** An incomplete entry whose very file is wanted. */
  completing?: LockEntry
  /** The slugs that lead to it, from a listed entry down. */
  chain: string[]
  at?: Place
}
