import type { Place } from '../support/errors.ts'
import type { Side } from '../support/sides.ts'
import type { EntryOptions } from './entry-schema.ts'
import type { ReleaseType } from './fields.ts'
import type { Kind } from './kinds.ts'
import type { MetadataField, Settings } from './schema.ts'

/** Text whose variables are expanded only when a command needs it. */
export interface Expandable {
  text: string
  at?: Place
}

export interface Entry {
  /** The name of a `Kind`. */
  kind: string
  slug: string
  /** With `source:slug@release` taken apart, and `path` relative to the definition's `folder`. */
  options: EntryOptions
  at?: Place
}

export interface Location {
  /** Absolute. */
  folder: string
  side: Side
  /** Globs, relative to the folder. */
  template: string[]
  exclude: string[]
  preserve: string[]
  at?: Place
}

/** One pack, with its files merged and validated. */
export interface Definition extends Settings {
  /** The absolute folder of the first file, where the lock is. */
  folder: string
  /** Set in the definition of a variant. */
  variant?: string
  /** Set in the definition of a variant: what it started from. */
  base?: Definition
  metadata: Partial<Record<MetadataField, Expandable>>
  authors: Expandable[]
  loader?: { name: string; version: Expandable }
  /** By kind name. */
  releasetypes: Record<string, ReleaseType[]>
  /** By kind name. */
  into: Record<string, string>
  /** Disabled ones included. */
  entries: Entry[]
  locations: Location[]
  /** Each is whole: the base with that variant's changes. */
  variants: Definition[]
}

/** What a project's page address says. */
export interface ProjectAddress {
  source: string
  slug: string
  kind?: string
  id?: string
  release?: string
}

/** The words that a definition may use, extensions included. */
export interface Vocabulary {
  kinds: Kind[]
  loaders: string[]
  parseAddress(url: URL): ProjectAddress | undefined
}

/** Names an entry within a pack: `mod/sodium`. */
export function keyOf({ kind, slug }: { kind: string; slug: string }): string {
  return `${kind}/${slug.toLowerCase()}`
}

export function enabledEntries(definition: Definition): Entry[] {
  return definition.entries.filter((entry) => !entry.options.disabled)
}
