import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { readRecord } from '../install/record.ts'
import { readLauncherFile } from './detect-launcher.ts'
import { type Clue, traceRuntime } from './detect-runtime.ts'

/** A server or a launcher's instance, as its files describe it. What they do not tell is undefined. */
export interface Detected extends Clue {
  kind: 'server' | 'instance'
  /** The absolute folder that holds `mods/` or `plugins/`. */
  gameFolder: string
  /** The launcher that made the instance. */
  launcher?: string
  /** The instance's name in its launcher. */
  name?: string
  /** The pack that Packwright installed there. */
  installed?: { name: string; version: string }
}

/** Prism and MultiMC keep the game in the first of these that exists. */
const GAME_FOLDERS = ['minecraft', '.minecraft']
const CLIENT_MARKS = ['options.txt', 'saves', 'launcher_profiles.json']
const SERVER_MARKS = ['server.properties', 'eula.txt', 'velocity.toml', 'plugins', 'server.jar', 'run.sh']

/** Describes the server or instance in an absolute folder, if there is one. Needs no network. */
export async function detectInstallation(folder: string): Promise<Detected | undefined> {
  const traced = await fromTraces(folder)
  const gameFolder = traced?.gameFolder ?? folder
  const install = readRecord(gameFolder)?.current
  if (!install) return traced
  const { name, version, side, runtime } = install
  return {
    ...traced,
    kind: side === 'server' ? 'server' : 'instance',
    gameFolder,
    installed: { name, version },
    minecraft: runtime.game.version,
    loader: runtime.loader && { name: runtime.loader.name, version: runtime.loader.version },
  }
}

async function fromTraces(folder: string): Promise<Detected | undefined> {
  const isGameFolder = GAME_FOLDERS.includes(basename(folder))
  const instance = readLauncherFile(folder) ?? (isGameFolder ? readLauncherFile(dirname(folder)) : undefined)
  if (instance) {
    const gameFolder = GAME_FOLDERS.map((name) => join(folder, name)).find(existsSync) ?? folder
    return { kind: 'instance', gameFolder, ...instance }
  }
  const hasAny = (names: string[]) => names.some((name) => existsSync(join(folder, name)))
  const { isServerJar, ...runtime } = await traceRuntime(folder)
  const isServer = !hasAny(CLIENT_MARKS) && (isServerJar || hasAny(SERVER_MARKS))
  if (!isServer && !runtime.minecraft && !hasAny(['mods', ...CLIENT_MARKS])) return undefined
  return { kind: isServer ? 'server' : 'instance', gameFolder: folder, ...runtime }
}
