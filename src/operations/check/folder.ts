import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { looseText } from '../../check/files/contents.ts'
import { unwaived } from '../../check/findings.ts'
import { checkMods } from '../../check/mods/check-mods.ts'
import { notesOn } from '../../check/notes.ts'
import { isLoadedJar, PLATFORMS, platformOf } from '../../check/platforms/index.ts'
import type { Platform } from '../../check/platforms/types.ts'
import type { Game, GameFolder } from '../../check/types.ts'
import { type Context, resolveUserPath } from '../../context/context.ts'
import type { Jar } from '../../jars/types.ts'
import { mapPooled } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists, stampOf } from '../../support/files.ts'
import { suggest } from '../../support/words.ts'
import { resultOf } from './result.ts'
import type { CheckOptions, CheckResult } from './types.ts'

/** Checks a folder of jars that belongs to no project. Needs no network. */
export async function checkFolder(
  name: string,
  options: CheckOptions,
  context: Context,
): Promise<CheckResult> {
  const { game, platform } = gameOf(options)
  const folder = await readGameFolder(name, platform, context)
  const sides = platform.sides.filter((side) => side === (options.side ?? side))
  if (sides.length === 0)
    throw usageError('USAGE', `${game.loader.name} has no ${options.side}.`, 'Leave out --side.')
  const found = checkMods(new Map(sides.map((side) => [side, folder])), game, platform)
  return resultOf(found, unwaived(found, options.ignore), { sides, jars: folder.jars.length }, context)
}

function gameOf({ minecraft, loader, java }: CheckOptions): { game: Game; platform: Platform } {
  const example = 'Write, for example, `--minecraft 1.20.1 --loader forge@47.3.0`.'
  if (!minecraft || !loader) throw usageError('USAGE', 'A folder needs --minecraft and --loader.', example)
  const [name = '', version] = loader.toLowerCase().split('@')
  const platform = platformOf(name)
  if (!platform) {
    const known = PLATFORMS.flatMap(({ loaders }) => loaders)
    throw usageError('UNKNOWN_LOADER', `There are no rules for the loader "${name}".`, suggest(name, known))
  }
  for (const text of [minecraft, version ?? '0'])
    if (!/^\d+(\.\d|w\d|$)/.test(text))
      throw usageError('USAGE', `"${text}" is not an exact version.`, example)
  // Forge's own files are named like 1.20.1-47.3.0.
  return {
    game: { minecraft, loader: { name, version: version?.replace(`${minecraft}-`, '') }, java },
    platform,
  }
}

/** `name` is the folder of jars, or the game folder above it. */
async function readGameFolder(name: string, platform: Platform, context: Context): Promise<GameFolder> {
  const given = resolveUserPath(context.root, name)
  const statsOf = (path: string) => ifExists(() => statSync(path))
  const jarsIn = (folder: string) =>
    (ifExists(() => readdirSync(folder)) ?? [])
      .sort()
      .map((file) => ({ path: `${platform.folder}/${file}`, file: join(folder, file) }))
      .filter(({ path, file }) => isLoadedJar(path, platform) && statsOf(file)?.isFile())
  if (!statsOf(given)?.isDirectory())
    throw usageError('NOT_A_FOLDER', `There is no folder ${name}.`, 'Name the folder that holds the jars.')
  const below = jarsIn(join(given, platform.folder))
  const [root, jars] = below.length > 0 ? [given, below] : [dirname(given), jarsIn(given)]
  if (jars.length === 0)
    throw usageError(
      'NO_JARS',
      `There are no jars in ${name}.`,
      `Name a ${platform.folder} folder, or the folder above it.`,
    )
  const textOf = (path: string) => (statsOf(path)?.isFile() ? looseText(readFileSync(path)) : undefined)
  return {
    jars: await mapPooled(jars, 1, async ({ path, file }) => ({
      path,
      jar: await readLooseJar(file, context),
    })),
    settings: Object.fromEntries(platform.settings.map((path) => [path, textOf(join(root, path))])),
  }
}

/** Such a jar has no known hash, and reading it costs less than hashing it. */
async function readLooseJar(file: string, context: Context): Promise<Jar> {
  const notes = notesOn<Jar>('jars', context)
  const key = `${file}\0${stampOf(file)}`
  const noted = notes.read(key)
  if (noted) return noted
  const jar = (await import('../../jars/read.ts')).readJar(file)
  notes.write(key, jar)
  return jar
}
