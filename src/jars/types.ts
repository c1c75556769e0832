import type { GameSide, Side } from '../support/sides.ts'

/** The files in which a jar can describe itself. One jar may hold several, and a loader reads only its own. */
export const METADATA_FILES = {
  fabric: 'fabric.mod.json',
  quilt: 'quilt.mod.json',
  neoforge: 'META-INF/neoforge.mods.toml',
  forge: 'META-INF/mods.toml',
  paper: 'paper-plugin.yml',
  bukkit: 'plugin.yml',
  mcdreforged: 'mcdreforged.plugin.json',
  mcmod: 'mcmod.info',
} as const

export type JarFormat = keyof typeof METADATA_FILES

/** What a jar says about itself, as plain data. */
export interface Jar {
  formats: Partial<Record<JarFormat, Metadata>>
  /** The jars inside it that some format lists, by their path in it. */
  nested: Record<string, Jar>
  /** What Forge and NeoForge load from inside it. */
  jarJar?: JarJarEntry[]
  /** Its manifest marks it as a library of Forge or NeoForge, which needs no metadata. */
  library?: boolean
  /** It hooks into the search for mods of Forge or NeoForge, so it may load jars that nothing lists. */
  findsMods?: boolean
  /** It lets Forge or NeoForge run mods that are written in another language. */
  providesLanguage?: boolean
  /** Why it could not be opened. Nothing else is known then. */
  unreadable?: string
}

/** One metadata file. */
export interface Metadata {
  mods: Mod[]
  /** The paths of the nested jars that it lists. */
  jars?: string[]
  /** The `modLoader` of a TOML file, such as `javafml`. */
  language?: string
  /** Why it could not be understood. `mods` is then empty. */
  unreadable?: string
}

/** A mod or a plugin. */
export interface Mod {
  id: string
  name?: string
  /** Absent when the jar does not tell, as with a placeholder that its build left in. */
  version?: string
  /** Where the loader runs it. `both` also stands for "not said". */
  side: Side
  /** Other ids that it answers to. */
  provides: { id: string; version?: string }[]
  dependencies: ModDependency[]
  /** The `api-version` of a plugin. */
  apiVersion?: string
}

export interface ModDependency extends ModReference {
  /**
   * `optional` must be in range if it is present. `incompatible` must not be present in range.
   * `recommended` and `discouraged` are the forms of `required` and `incompatible` that only warn.
   */
  type: 'required' | 'optional' | 'recommended' | 'incompatible' | 'discouraged'
  /** Set when it holds on one side only. */
  side?: GameSide
  /** `paper-plugin.yml`: whether the dependency loads before or after the plugin that names it. */
  loads?: 'before' | 'after'
  /** As `mods.toml` has it. Forge reads this alone, where NeoForge prefers `type`. */
  mandatory?: boolean
  /** Quilt: one of these meets a requirement as well, and an incompatibility needs all of them too. */
  others?: ModReference[]
  /** Quilt: it is waived when one of these is present. */
  unless?: ModReference[]
}

export interface ModReference {
  id: string
  /** In the notation of its format. Absent means any version. */
  range?: Range
}

export type Range = string | { any: Range[] } | { all: Range[] }

export interface JarJarEntry {
  /** `group:artifact` */
  identifier: string
  version?: string
  range?: string
  path: string
}

/** The main section of `META-INF/MANIFEST.MF`. */
export type Manifest = Record<string, string>
