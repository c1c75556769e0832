import type { EntryOptions } from '../../../definition/entry-schema.ts'
import type { Named } from '../../../project/entry-editor.ts'
import type { Side } from '../../../support/sides.ts'
import type { EditOptions, EditResult } from '../change.ts'

export interface AddOptions extends EditOptions {
  /** Slugs, `source:slug@release`, `loader/slug`, project or file pages, download addresses and local files. */
  names: string[]
  /** The name of a kind. Default: what the site or the file's name says. */
  type?: string
  /** The sources to ask, in order, instead of the definition's. */
  sources?: string[]
  /** Pins the one entry that is added. */
  release?: string
  /** Which file of a release to use: a name, in which `*` matches anything. */
  asset?: string
  /** Default: what the site says. */
  side?: Side
  optional?: boolean
  /** Waive declared incompatibilities, and replace the origin of an entry that is listed already. */
  force?: boolean
}

export interface AddResult extends EditResult {
  /** `changed` and `unchanged` are for entries that were listed already. */
  added: (Named & { outcome: 'added' | 'changed' | 'unchanged' })[]
}

/** An entry that is about to be written. */
export interface Addition extends Named {
  options: EntryOptions
  /** `source:project`, once a site has confirmed it. */
  identity?: string
  /** For a file from outside the project: where it is, and where the project will keep it. Both absolute. */
  copy?: { from: string; to: string }
}
