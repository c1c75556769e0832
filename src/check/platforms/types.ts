import type { JarFormat, Mod, ModDependency } from '../../jars/types.ts'
import type { GameSide } from '../../support/sides.ts'
import type { Game, GameFolder, Observation } from '../types.ts'

/** A loader, as far as checking goes. */
export interface Platform {
  /** The loaders that follow these rules. */
  loaders: string[]
  /** It loads the jars that are directly in this folder. */
  folder: string
  sides: readonly GameSide[]
  /** The files of the game folder that change its rules. */
  settings: string[]
  rules(game: Game, folder: GameFolder): Rules
}

/** How one loader treats one game folder. */
export interface Rules {
  /** The metadata that it reads, by preference. */
  formats: JarFormat[]
  /** Those of `formats` whose rules are not known well enough for an error. */
  doubtfulFormats?: JarFormat[]
  /** Its metadata gives names, but may be absent or wrong. */
  namesOnly?: boolean
  /** It loads Forge's nested jars, all of them, and lets a jar hook into its search for mods. */
  jarJar?: boolean
  /** A requirement is waived when a mod that would meet it is for the other side. */
  waivesOtherSide?: boolean
  builtIns: BuiltIn[]
  /** The form in which it compares ids. Default: as they are written. */
  normalize?(id: string): string
  /** Further ids that a mod answers to. */
  aliasesOf?(id: string): string[]
  /** What holds for a mod after the pack's overrides. Default: what it declares. */
  dependenciesOf?(mod: Mod, format: JarFormat): ModDependency[]
  /** Of several copies of a mod, those that it may choose. Default: all. */
  contenders?(copies: Copy[]): Copy[]
  /** What only this loader objects to. */
  inspect?(copies: Copy[]): Observation[]
}

/** Something that a dependency can name. */
export interface Provider {
  id: string
  /** Absent when unknown, which meets every range. */
  version?: string
  /** Versions that it counts as too. */
  standIns?: string[]
  /** Versions that it may turn out to have, or count as. A range that needs one of them only warns. */
  alternatives?: string[]
  /** Its version is not exact, so no incompatibility with it is certain. */
  approximate?: boolean
}

export interface BuiltIn extends Provider {
  role: 'game' | 'loader' | 'java' | 'library'
}

/** One mod in one jar. A pack may hold several copies of a mod, most of them nested. */
export interface Copy extends Mod {
  format: JarFormat
  /** The top-level jar. */
  path: string
  nested: boolean
  /** The id of the first mod of its own jar. */
  firstId: string
  /** The id of the top-level mod, for a nested one. */
  holder?: string
  /** It is for the other side, so the loader passes over it. */
  skipped: boolean
  /** No finding that involves it is certain. */
  doubtful: boolean
}
