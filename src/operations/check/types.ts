import type { Finding } from '../../check/types.ts'
import type { Options } from '../../context/options.ts'
import type { LockChange } from '../../lock/difference.ts'
import type { Problem } from '../../support/errors.ts'
import type { GameSide } from '../../support/sides.ts'

export interface CheckOptions extends Options {
  /** A mods folder, or a game folder that has one, to check instead of a project. */
  folder?: string
  /** The game version of `folder`. */
  minecraft?: string
  /** The loader of `folder`: `NAME` or `NAME@VERSION`. */
  loader?: string
  /** The major version of Java, instead of `check.java`. */
  java?: number
  /** Default: both. */
  side?: GameSide
  /** Names of variants, or `base`. Default: the base and every variant. */
  variants?: string[]
  /** Waivers, besides those of `check.ignore`. */
  ignore?: string[]
  /** Change the lock so that the errors go away. */
  fix?: boolean
  /** How many jars `fix` may try. Default: 100. */
  maxDownloads?: number
}

export interface CheckResult {
  /** No finding is an error. */
  ok: boolean
  /** The sides whose jars were checked. None when the pack has no loader whose rules are known. */
  sides: GameSide[]
  /** The number of top-level jars. */
  jars: number
  /** Errors first. After a fix, those that remain. */
  findings: Finding[]
  /** The findings that a waiver covers. */
  waived: Finding[]
  /** Set when `fix` had errors to remove. */
  fix?: FixResult
  /** About anything but the findings, such as the definition. */
  warnings: Problem[]
}

export interface FixResult {
  /** `gave-up` means that a bound ended the search, so there may still be a solution. */
  outcome: 'fixed' | 'impossible' | 'gave-up'
  /** What changed in the lock, or in a dry run would. */
  changes: LockChange[]
  /** Why there is no solution, each following from those before. */
  reasons: string[]
  /** How many jars were tried. */
  downloads: number
}
