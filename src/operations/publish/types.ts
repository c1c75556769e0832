import type { Options } from '../../context/options.ts'
import type { ReleaseType } from '../../definition/fields.ts'
import type { Problem } from '../../support/errors.ts'
import type { Embedded } from '../../targets/types.ts'

export interface PublishOptions extends Options {
  /** Default: all that the definition's `publish:` names. */
  destinations?: string[]
  /** Build reports, or their folders, each beside its artifacts. Default: the one in `outDir`. */
  reports?: string[]
  /** Default: `dist`. */
  outDir?: string
  /** Names of variants, or `base`. Default: all that were built. */
  variants?: string[]
  /** Default: as the version says. */
  releaseType?: ReleaseType
  /** A Markdown file. Default: the version's section of `CHANGELOG.md`, or else the changes since the last tag. */
  notes?: string
  /** Settles uploads to CurseForge by file name: the id that the file has there, or null if it is not there. */
  seen?: Record<string, number | null>
}

export interface PublishResult {
  name: string
  version: string
  releaseType: ReleaseType
  /** Null when no upload has notes. */
  notesFrom: 'file' | 'changelog' | 'diff' | null
  uploads: Upload[]
  /** The entries whose bytes the uploads hold. */
  embedded: Embedded[]
  warnings: Problem[]
}

export interface Upload {
  destination: string
  target: string
  variant: string | null
  /** The artifact's file name. */
  name: string
  size: number
  sha256: string
  /** `present`: it was there before. `planned`: a dry run would upload it. */
  status: 'uploaded' | 'present' | 'planned'
  url: string | null
}
