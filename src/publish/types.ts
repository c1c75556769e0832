import type { Context } from '../context/context.ts'
import type { ReleaseType } from '../definition/fields.ts'
import type { PublishSettings } from '../definition/sections/publish.ts'
import type { Digest } from '../support/hashes.ts'
import type { Embedded } from '../targets/types.ts'
import type { Journal } from './journal.ts'

export type DestinationName = keyof PublishSettings

export type SettingsOf<Name extends DestinationName> = NonNullable<PublishSettings[Name]>

/** A place that releases go to. */
export interface Destination<Name extends DestinationName = DestinationName> {
  name: Name
  /** Whether it takes a target when the definition has no list for it. */
  takes(target: string): boolean
  /** It shows release notes. */
  showsNotes?: boolean
  /** Checks all that can be known beforehand, and says what is left to do. It changes nothing. */
  plan(packs: Shipment<Name>[], release: Release, context: Context): Promise<Step[]>
}

export interface Release {
  name: string
  title: string
  version: string
  type: ReleaseType
  /** The absolute folder of the definition. */
  folder: string
  journal: Journal
}

/** What one destination gets of the base or of a variant. */
export interface Shipment<Name extends DestinationName = DestinationName> {
  variant: string | null
  settings: SettingsOf<Name>
  /** At least one. */
  files: ReleaseFile[]
  /** Markdown. */
  notes: string
}

/** An artifact that is as its build report says. */
export interface ReleaseFile extends Digest {
  name: string
  /** Absolute. */
  file: string
  target: string
  variant: string | null
  embedded: Embedded[]
}

/** Steps run in their order. */
export interface Step {
  /** The artifact that it uploads. Absent for the work around uploads, such as making a draft. */
  file?: ReleaseFile
  /** The destination has it already, so it does not run. */
  done: boolean
  run(): Promise<unknown>
  /** Where a person finds the result, once that is known. */
  url?(): string | undefined
}
