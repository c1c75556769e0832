import type { Context } from '../context/context.ts'
import type { Definition } from '../definition/types.ts'
import type { Resolution } from '../lock/types.ts'
import { filesFor, type Pack, type PackFile } from '../pack/types.ts'
import { readContent } from '../store/content.ts'
import { unique } from '../support/collections.ts'
import type { GameSide } from '../support/sides.ts'
import { checkContents, looseText } from './files/contents.ts'
import { checkPaths } from './files/paths.ts'
import type { JarReader } from './jar-notes.ts'
import { checkMods } from './mods/check-mods.ts'
import { isLoadedJar, platformOf } from './platforms/index.ts'
import type { Finding, GameFolder } from './types.ts'

/** The base or a variant, with what the check needs of it. */
export interface Subject {
  definition: Definition
  resolution: Resolution
  files: PackFile[]
}

/** The sides on which the pack's loader runs jars. None when its rules are not known. */
export function checkableSides({ loader }: Resolution): readonly GameSide[] {
  return platformOf(loader?.name)?.sides ?? []
}

/** The files that decide whether the loader starts: its jars and its settings. */
export function loaderFiles({ resolution, files }: Subject): PackFile[] {
  const platform = platformOf(resolution.loader?.name)
  return platform
    ? files.filter(({ path }) => isLoadedJar(path, platform) || platform.settings.includes(path))
    : []
}

/** Whether the loader would start on these sides. Waivers are not applied. */
export async function checkJars(
  subject: Subject,
  sides: readonly GameSide[],
  readJars: JarReader,
): Promise<Finding[]> {
  const { definition, resolution } = subject
  const { minecraft, loader } = resolution
  const platform = platformOf(loader?.name)
  if (!loader || !platform) return []
  const files = loaderFiles(subject)
  const bySide = sides.map((side) => ({ side, own: filesFor({ files }, side) }))
  const jarFiles = unique(bySide.flatMap(({ own }) => own)).filter(({ path }) => isLoadedJar(path, platform))
  const read = await readJars(jarFiles)
  const jars = new Map(jarFiles.map((file, index) => [file, { path: file.path, jar: read[index] }]))
  const folders = new Map<GameSide, GameFolder>()
  for (const { side, own } of bySide) {
    const settings: GameFolder['settings'] = {}
    for (const { path, content } of own)
      if (content && platform.settings.includes(path)) settings[path] = looseText(await readContent(content))
    folders.set(side, { jars: own.flatMap((file) => jars.get(file) ?? []), settings })
  }
  const lowestJava = Math.max(minecraft.java ?? 0, loader.java ?? 0) || undefined
  const game = { minecraft: minecraft.version, loader, lowestJava, java: definition.check?.java }
  return inVariant(checkMods(folders, game, platform), definition)
}

/** What is wrong with the pack's own files and with its paths. Waivers are not applied. */
export async function checkFiles(
  pack: Pick<Pack, 'definition' | 'files'>,
  context: Context,
): Promise<Finding[]> {
  const { definition, files } = pack
  const name = [definition.folder, definition.variant].join('\0')
  return inVariant([...(await checkContents(files, name, context)), ...checkPaths(pack)], definition)
}

function inVariant(findings: Finding[], { variant }: Definition): Finding[] {
  return findings.map((finding) => ({ ...finding, variant }))
}
