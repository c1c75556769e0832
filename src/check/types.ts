import type { Jar } from '../jars/types.ts'
import type { Problem } from '../support/errors.ts'
import type { GameSide, Side } from '../support/sides.ts'

export type Severity = 'error' | 'warning'

/** Something that is wrong with a pack. It is an error only where the loader would certainly refuse. */
export interface Finding extends Problem {
  severity: Severity
  /** What to do about it. */
  hint: string
  side: Side
  /** The id of the mod that it is about. */
  mod?: string
  /** The id of the other mod, or `minecraft`, `java` or the loader's. */
  other?: string
  /** The versions of `other` that `mod` names. */
  range?: string
  /** The version of `other` that the pack has. */
  found?: string
  /** In the game folder: the file that it is about, or the jar that holds `mod`. */
  path: string
  /** The jars that hold `other`. */
  otherPaths?: string[]
  /** Set when only a variant has it. */
  variant?: string
}

/** A finding before it is known on which sides it holds. */
export type Observation = Omit<Finding, 'side'>

/** A side that a build did not check. */
export interface Unchecked {
  variant: string | null
  side: GameSide
}

/** What the mods run on. */
export interface Game {
  minecraft: string
  /** Without a version, no range on the loader fails. */
  loader: { name: string; version?: string }
  /** The lowest major version of Java that the game runs on. Default: judged by `minecraft`. */
  lowestJava?: number
  /** The major version of Java that the pack runs on, if the author has said so. */
  java?: number
}

export interface PlacedJar {
  /** In the game folder. */
  path: string
  /** Absent when it could not be downloaded. */
  jar?: Jar
}

/** What a loader sees of one side's game folder. */
export interface GameFolder {
  jars: PlacedJar[]
  /** The text of the loader's settings, by path. */
  settings: Record<string, string | undefined>
}
