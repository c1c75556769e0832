import type { Context } from '../context/context.ts'
import type { Hashes } from '../support/hashes.ts'

export interface RemoteFile {
  url: string
  hashes: Hashes
  size?: number
}

export interface GameRuntime {
  version: string
  /** The lowest major version of Java. */
  java: number
  /** Mojang's server jar. The oldest versions have none. */
  server?: RemoteFile
}

export interface LoaderRuntime {
  /** As launchers write it: `47.4.10`. */
  version: string
  /** As the loader's own files are named, where that differs: `1.7.10-10.13.4.1614-1.7.10`. */
  build?: string
  /** The installer, or the server jar of a runtime that needs none. */
  file: RemoteFile
  /** Set when it needs a newer Java than the game. */
  java?: number
}

export interface Runtime {
  game: GameRuntime
  loader?: LoaderRuntime & { name: string }
}

/** One way to start a server, usable if `file` exists. */
export interface Launch {
  file: string
  /** What follows the JVM's flags. */
  args: string[]
}

/** How a server is installed and started, in its own folder. */
export interface ServerSetup {
  downloads: (RemoteFile & { path: string })[]
  /** Arguments of the Java command that installs it. */
  install?: string[]
  /** To try in order, on Unix and on Windows. */
  launches: Record<'unix' | 'windows', Launch[]>
  /** The newest Java that it runs on, if there is a limit. */
  maxJava?: number
  /** False for software that does not run the game. */
  eula?: boolean
  /** Shown once, before installing. */
  notice?: string
}

export interface Loader {
  /** The definition's key. */
  name: string
  title: string
  /** It has no client, so `all` builds only what a server needs. */
  serverOnly?: boolean
  /** It stands in front of servers and runs no game, so no game version limits it or its plugins. */
  proxy?: boolean
  /** The sites' loader tags that it can run, in ranks from best to worst. */
  tags(minecraft: string): string[][]
  /** What exists for a game version, newest first. */
  versions(minecraft: string, context: Context): Promise<string[]>
  /** `asked` is `latest`, `recommended` or a version. */
  resolve(minecraft: string, asked: string, context: Context): Promise<LoaderRuntime>
  server(game: GameRuntime, loader: LoaderRuntime): ServerSetup
  /** Its name in each format that can express it. */
  ids: {
    mrpack?: string
    prism?: string
    packwiz?: string
    curseforge?(minecraft: string, version: string): string
  }
}
