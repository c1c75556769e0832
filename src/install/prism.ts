import { existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import { type Context, resolveUserPath } from '../context/context.ts'
import { usageError } from '../support/errors.ts'
import { ifExists, writeTogether } from '../support/files.ts'
import { readTextFile } from '../support/text.ts'
import { instanceFiles } from '../targets/prism.ts'
import type { Install } from './record.ts'
import { lookAt } from './stamps.ts'

const FLATPAK = 'org.prismlauncher.PrismLauncher'

export interface Prism {
  program: string
  /** Arguments that point it at its data, if that is not where it looks by itself. */
  args: string[]
  /** The folder of its instances. */
  instances: string
}

/** PACKWRIGHT_PRISM names the program, and PACKWRIGHT_PRISM_DIR its data folder. */
export function findPrism({ env, root }: Context): Prism | undefined {
  const onPath = (name: string) =>
    (env.PATH ?? env.Path ?? '')
      .split(delimiter)
      .filter(Boolean)
      .flatMap((folder) => [resolve(folder, name), resolve(folder, `${name}.exe`)])
  const named = env.PACKWRIGHT_PRISM
  const candidates = named
    ? [resolveUserPath(root, named), ...onPath(named)]
    : [
        ...onPath('prismlauncher'),
        ...['/var/lib', join(homedir(), '.local/share')].map((base) =>
          join(base, 'flatpak/exports/bin', FLATPAK),
        ),
        '/Applications/Prism Launcher.app/Contents/MacOS/prismlauncher',
        join(homedir(), 'AppData/Local/Programs/PrismLauncher/prismlauncher.exe'),
      ]
  const program = candidates.find((path) => existsSync(path))
  if (!program) return undefined
  const chosen = env.PACKWRIGHT_PRISM_DIR && resolveUserPath(root, env.PACKWRIGHT_PRISM_DIR)
  const data = chosen || dataFolderOf(program, env)
  const instances = readTextFile(join(data, 'prismlauncher.cfg'))?.text.match(
    /^InstanceDir="?(.+?)"?\r?$/m,
  )?.[1]
  return {
    program,
    args: chosen ? ['--dir', chosen] : [],
    instances: resolve(data, instances ?? 'instances'),
  }
}

function dataFolderOf(program: string, env: Context['env']): string {
  const beside = (name: string) => join(dirname(program), name)
  if (env.PRISMLAUNCHER_DATA_DIR) return env.PRISMLAUNCHER_DATA_DIR
  if (existsSync(beside('UserData'))) return beside('UserData')
  if (existsSync(beside('portable.txt'))) return dirname(program)
  if (program.endsWith(FLATPAK)) return join(homedir(), '.var/app', FLATPAK, 'data/PrismLauncher')
  const bases: Partial<Record<NodeJS.Platform, string>> = {
    win32: env.APPDATA ?? join(homedir(), 'AppData/Roaming'),
    darwin: join(homedir(), 'Library/Application Support'),
  }
  return join(
    bases[process.platform] ?? (env.XDG_DATA_HOME || join(homedir(), '.local/share')),
    'PrismLauncher',
  )
}

/** Makes `folder` an instance of the pack. Settings that the pack does not make stay as the player left them. */
export function writeInstance(folder: string, install: Install): void {
  const { game, loader } = install.runtime
  const pack = { ...install, minecraft: game.version, loader }
  const existing = readTextFile(join(folder, 'instance.cfg'))?.text ?? ''
  const dialect = /^ConfigVersion *=/m.test(existing) ? 'qt' : 'legacy'
  const files = instanceFiles(pack, { dialect }).flatMap((file) =>
    'data' in file ? { path: join(folder, file.path), data: String(file.data) } : [],
  )
  writeTogether(
    files.map(({ path, data }) => ({
      path,
      data: path.endsWith('.cfg') ? mergeSettings(existing, data) : data,
    })),
  )
}

/** Prism rewrites the file with a `[General]` section first, and may add others after it. */
function mergeSettings(existing: string, ours: string): string {
  const keyOf = (line: string) => line.split('=')[0]
  const keys = new Set(ours.split('\n').map(keyOf))
  const theirs = existing
    .split(/\r?\n/)
    .filter((line) => !keys.has(keyOf(line)))
    .map((line) => `${line}\n`)
  return theirs.toSpliced(theirs.indexOf('[General]\n') + 1, 0, ours).join('')
}

/** Prism launches only what is in its own folder, so an instance elsewhere is linked there. */
export function linkInstance(folder: string, link: string): void {
  if (ifExists(() => realpathSync(link)) === realpathSync(folder)) return
  if (lookAt(link)) {
    throw usageError(
      'IN_THE_WAY',
      `Prism Launcher has another instance at ${link}.`,
      'Remove it, or leave out --into.',
    )
  }
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(folder, link, 'junction')
}
