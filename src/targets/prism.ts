import type { Pack } from '../pack/types.ts'
import { prettyJson } from '../support/json.ts'
import { loaderIdIn } from './layout.ts'
import type { Layout } from './types.ts'

export const GAME_FOLDER = 'minecraft/'

type Instance = Pick<Pack, 'name' | 'title' | 'description' | 'icon' | 'launch' | 'minecraft' | 'loader'>

/** The files that make a folder a Prism Launcher or MultiMC instance. The marker comes first. */
export function instanceFiles(pack: Instance, preLaunchCommand?: string): Layout {
  const loader = loaderIdIn('prism', pack)
  const components = [
    { uid: 'net.minecraft', version: pack.minecraft, important: true },
    ...(loader ? [{ uid: loader.id, version: loader.version }] : []),
  ]
  // Importing replaces a player's icon with the same key, so the key names the pack.
  const iconKey = `packwright_${pack.name.replace(/\W/g, '_')}`
  const { memoryMiB, flags } = pack.launch
  const settings = {
    InstanceType: 'OneSix',
    name: pack.title,
    notes: pack.description,
    iconKey: pack.icon && iconKey,
    ...(memoryMiB && {
      OverrideMemory: 'true',
      MinMemAlloc: String(Math.min(512, memoryMiB)),
      MaxMemAlloc: String(memoryMiB),
    }),
    ...(flags.length > 0 && { OverrideJavaArgs: 'true', JvmArgs: flags.map(quoteArgument).join(' ') }),
    ...(preLaunchCommand && { OverrideCommands: 'true', PreLaunchCommand: preLaunchCommand }),
  }
  const lines = Object.entries(settings).flatMap(([key, value]) =>
    value ? `${key}=${escapeValue(value)}\n` : [],
  )
  return [
    { path: 'instance.cfg', data: lines.join('') },
    { path: 'mmc-pack.json', data: prettyJson({ formatVersion: 1, components }) },
    ...(pack.icon ? [{ path: `${iconKey}.png`, file: pack.icon }] : []),
  ]
}

/** For the launcher's own splitting of a command line. */
export function quoteArgument(argument: string): string {
  return /[\s"']/.test(argument) ? `"${argument.replace(/["\\]/g, '\\$&')}"` : argument
}

/** The legacy dialect, which has no `ConfigVersion`. It drops outer quotes around a value with `;`, `=` or `,`. */
function escapeValue(value: string): string {
  const escaped = value
    .replace(/[\\#]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replaceAll('\t', '\\t')
  return /^".*"$/.test(escaped) && /[;=,]/.test(escaped) ? `"${escaped}"` : escaped
}
