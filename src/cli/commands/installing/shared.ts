import type { Colors } from 'picocolors/types.js'
import type { InstallResult } from '../../../install/types.ts'
import { GAME_SIDES, type GameSide } from '../../../support/sides.ts'
import { count, listSome } from '../../../support/words.ts'
import type { Flag } from '../../command.ts'

/** What `install` and `run` have in common. */
export interface PackFlags {
  into?: string
  side?: GameSide
  variant?: string
  with?: string[]
  without?: string[]
  link?: boolean
  pool?: string
}

export const FROM_ARGUMENT: [string, string] = [
  '[from]',
  "a bundle, the address of a hosted bundle's manifest.json, or an .mrpack (default: the project)",
]

export function packFlags(describe: { into: string; side: string }): Flag[] {
  return [
    { flags: '--into <dir>', description: describe.into, variable: true },
    { flags: '--side <side>', description: describe.side, choices: GAME_SIDES, variable: true },
    { flags: '--variant <name>', description: "the project's variant, or base" },
    {
      flags: '--with <mod>',
      description: 'install this optional mod from now on; repeatable',
      repeatable: true,
    },
    {
      flags: '--without <mod>',
      description: 'leave out this optional mod from now on; repeatable',
      repeatable: true,
    },
    { flags: '--link', description: 'hard-link jars to the store, read-only', variable: true },
    {
      flags: '--pool <dir>',
      description: 'a second store to link from, for a folder on another drive',
      variable: true,
    },
  ]
}

export function packOptions({ into, side, variant, link, pool, ...wishes }: PackFlags): PackFlags {
  const names = (lists: string[] = []) =>
    lists.flatMap((list) => list.split(',').map((name) => name.trim())).filter(Boolean)
  return { into, side, variant, link, pool, with: names(wishes.with), without: names(wishes.without) }
}

const MOST_PATHS = 20

export function renderInstall(result: InstallResult, dryRun: boolean | undefined, colors: Colors): string[] {
  const { name, version, side, folder, previousVersion, added, updated, removed, preserved, runtime } = result
  const pack = `${colors.bold(`${name} ${version}`)} (${side})`
  const was = previousVersion && previousVersion !== version ? `, in place of ${previousVersion}` : ''
  const paths = [
    ...added.map((path) => colors.green(`  + ${path}`)),
    ...updated.map((path) => colors.yellow(`  ~ ${path}`)),
    ...removed.map((path) => colors.red(`  - ${path}`)),
  ]
  const totals = Object.entries({ added, updated, removed }).flatMap(([verb, { length }]) =>
    length > 0 ? `${count(length, 'file')} ${verb}` : [],
  )
  const optional = (installed: boolean) =>
    result.optional.filter((mod) => mod.installed === installed).map((mod) => mod.name)
  const note = (label: string, items: string[]) =>
    items.length > 0 ? [colors.dim(`${label}: ${listSome(items)}`)] : []
  return [
    result.changed
      ? `${dryRun ? 'Would install' : 'Installed'} ${pack} in ${folder}${was}.`
      : `${pack} is up to date in ${folder}.`,
    ...(dryRun || paths.length <= MOST_PATHS ? paths : [`  ${totals.join(', ')}`]),
    ...(runtime ? [colors.green(`  + ${runtime}`)] : []),
    ...note('Left as they are', preserved),
    ...note('Optional, installed', optional(true)),
    ...note('Optional, left out', optional(false)),
  ]
}
