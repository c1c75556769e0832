import type { Pack } from '../pack/types.ts'
import { prettyJson } from '../support/json.ts'
import { loaderIdIn } from './layout.ts'
import type { Layout } from './types.ts'

export const GAME_FOLDER = 'minecraft/'

type Instance = Pick<Pack, 'name' | 'title' | 'description' | 'icon' | 'launch' | 'minecraft' | 'loader'>

interface InstanceOptions {
  preLaunchCommand?: string
  /** How `instance.cfg` escapes its values. Prism reads it as Qt does once it has a `ConfigVersion`. */
  dialect?: keyof typeof ESCAPES
}

const ESCAPES = { legacy: escapeForLegacy, qt: escapeForQt }

/** The files that make a folder a Prism Launcher or MultiMC instance. The marker comes first. */
export function instanceFiles(
  pack: Instance,
  { preLaunchCommand, dialect = 'legacy' }: InstanceOptions = {},
): Layout {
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
    value ? `${key}=${ESCAPES[dialect](value)}\n` : [],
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

/** The reader drops outer quotes around a value with `;`, `=` or `,`. */
function escapeForLegacy(value: string): string {
  const escaped = withBackslashes(value, /[\\#]/g)
  return /^".*"$/s.test(escaped) && /[;=,]/.test(escaped) ? `"${escaped}"` : escaped
}

/** Outside quotes, `,` makes a list and `;` a comment. A first `@` names a type. */
function escapeForQt(value: string): string {
  const escaped = withBackslashes(value, /[\\"]/g).replace(/^@/, '@@')
  return /[;=,]/.test(escaped) ? `"${escaped}"` : escaped
}

function withBackslashes(value: string, special: RegExp): string {
  return value
    .replace(special, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replaceAll('\t', '\\t')
}
