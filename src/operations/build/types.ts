import type { ArchiveFormat } from '../../archive/types.ts'
import type { Unchecked } from '../../check/types.ts'
import type { Options } from '../../context/options.ts'
import type { Problem } from '../../support/errors.ts'
import type { Artifact, Embedded, TargetOptions } from '../../targets/types.ts'

export interface BuildOptions extends Options, TargetOptions {
  /** Names of targets, or `all`, which is the default. */
  targets?: string[]
  /** Names of variants, or `base`. Default: the base and every variant. */
  variants?: string[]
  /** For the targets that have no fixed form. `dir` applies to every archive. Default: `zip`. */
  format?: ArchiveFormat
  /** Default: `dist`. */
  outDir?: string
  /** Afterwards, remove the artifacts that earlier builds recorded. */
  clean?: boolean
  /** Repeat the build that stopped for restricted files, with its targets and variables. */
  continue?: boolean
  /** True checks every side, and false none. Default: those whose jars are all embedded. */
  check?: boolean
}

/** What `dist/build.json` holds. */
export interface BuildReport {
  reportVersion: number
  name: string
  version: string
  /** In a dry run, sizes are 0 and hashes null. */
  artifacts: Artifact[]
  embedded: Embedded[]
  warnings: Problem[]
  /** The sides that the last build did not check, if any. */
  unchecked?: Unchecked[]
  /** Artifacts of other versions that are still in the folder, kept for `--clean`. */
  earlier?: string[]
}
