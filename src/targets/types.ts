import type { Changes } from '../changes/types.ts'
import type { Context } from '../context/context.ts'
import type { Definition } from '../definition/types.ts'
import type { Runtime } from '../loaders/types.ts'
import type { Resolution } from '../lock/types.ts'
import type { Pack, PackFile } from '../pack/types.ts'
import type { Algorithm } from '../support/hashes.ts'
import type { GameSide } from '../support/sides.ts'

/** Turns a pack into the entries of one artifact. A target writes nothing itself. */
export interface Target {
  /** As in `packwright build <name>`. */
  name: string
  /** What follows `<name>-<version>` in the file name. Default: `-<target name>`. */
  suffix?: string | ((options: TargetOptions) => string)
  /** Such as `.mrpack`. With it the artifact is always a zip; without it `--format` decides. */
  extension?: string
  /** The layout is one entry, which is the artifact itself instead of an archive. Needs `extension`. */
  single?: boolean
  /** Set when it is of use to one side only. */
  side?: GameSide
  /** Whether `all` includes it when the definition has no `targets:`. Default: no. */
  inAll?(definition: Definition, resolution: Resolution): boolean
  /** Ids are all that it needs, so an adopted lock without hashes is used as it is. */
  linksById?: boolean
  /** It describes the other artifacts, and is laid out once they are written. */
  last?: boolean
  /** The addresses of programs that it embeds, to be hashed into the lock. */
  tools?(definition: Definition, resolution: Resolution): string[]
  layout(pack: Pack, context: TargetContext): Layout | Promise<Layout>
}

/** In the order in which they are written. */
export type Layout = LayoutEntry[]

/** A file of the pack, or generated data. A path that ends in `/` is a folder. */
export type LayoutEntry = { path: string; executable?: boolean } & (
  | { file: PackFile }
  | { data: string | Uint8Array }
)

export interface TargetOptions {
  /** The earlier release that `--since` names. */
  since?: string
}

export interface TargetContext extends TargetOptions {
  /** The files with their size and these hashes. Only one for which the lock lacks them is downloaded. */
  withHashes<F extends PackFile, A extends Algorithm>(
    files: F[],
    algorithms: A[],
  ): Promise<(F & { size: number; hashes: Record<A, string> })[]>
  read(file: PackFile): Promise<Buffer>
  /** The game and loader with all that a server needs. */
  runtime(): Promise<Runtime>
  /** One of the target's `tools`, verified against the lock. */
  tool(url: string): Promise<PackFile>
  /** How the pack differs from the release that `since` names. Undefined without one. */
  changes(pack: Pack): Promise<Changes | undefined>
  warn: Context['reporter']['warn']
  /** Call before reading a file or folder that is not the pack's, so that a change to it is built again. */
  onInput?(path: string): void
  /** For a target that is `last`: what this run has built of the same pack. */
  artifacts: BuiltArtifact[]
  /** For a target that needs more than the pack: the network, the store, the options. */
  operation: Context
}

export interface Artifact {
  target: string
  variant: string | null
  /** Relative to the project, with forward slashes. */
  path: string
  size: number
  /** Null for a folder. */
  sha256: string | null
}

/** An entry of the lock whose bytes an artifact holds. */
export interface Embedded {
  target: string
  variant: string | null
  slug: string
  name: string
  /** In the game folder. */
  path: string
  source: string
  license: string | null
  /** Its author does not let tools download it. */
  restricted: boolean
  permission?: string
}

export interface BuiltArtifact {
  artifact: Artifact
  embedded: Embedded[]
}
