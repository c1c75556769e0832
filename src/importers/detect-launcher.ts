import { join } from 'node:path'
import * as z from 'zod'
import { parseJsonLoosely } from '../definition/loose.ts'
import { parseLoaderId } from '../formats/loaders.ts'
import { LOADERS } from '../loaders/index.ts'
import { readTextFile } from '../support/text.ts'
import type { Clue } from './detect-runtime.ts'

type Instance = Clue & { launcher: string; name?: string }

const text = z.string().optional()

const prismSchema = z.object({
  components: z.array(z.object({ uid: z.string(), version: text, cachedVersion: text })),
})

const curseforgeSchema = z.object({
  name: text,
  gameVersion: z.string(),
  baseModLoader: z.object({ name: z.string() }).optional(),
})

const atlauncherSchema = z.object({
  id: text,
  launcher: z
    .object({ name: text, loaderVersion: z.object({ type: z.string(), version: text }).optional() })
    .optional(),
})

/** What a launcher's own file in `folder` says about its instance. */
export function readLauncherFile(folder: string): Instance | undefined {
  return prismInstance(folder) ?? curseforgeInstance(folder) ?? atlauncherInstance(folder)
}

function prismInstance(folder: string): Instance | undefined {
  const pack = read(prismSchema, folder, 'mmc-pack.json')
  if (!pack) return undefined
  const versions = new Map(
    pack.components.map(({ uid, version, cachedVersion }) => [uid.toLowerCase(), version ?? cachedVersion]),
  )
  const loader = LOADERS.find(({ ids }) => versions.has(ids.prism ?? ''))
  const settings = readTextFile(join(folder, 'instance.cfg'), 'instance.cfg')?.text
  const name = settings?.match(/^\s*name *=(.+)$/im)?.[1]?.trim()
  return {
    launcher: 'Prism Launcher',
    name: name?.replace(/^"(.*)"$/, '$1').replace(/\\(["#\\])/g, '$1'),
    minecraft: versions.get('net.minecraft'),
    loader: loader && { name: loader.name, version: versions.get(loader.ids.prism ?? '') },
  }
}

function curseforgeInstance(folder: string): Instance | undefined {
  const instance = read(curseforgeSchema, folder, 'minecraftinstance.json')
  if (!instance) return undefined
  const { name, gameVersion: minecraft, baseModLoader } = instance
  const loader = baseModLoader && parseLoaderId(baseModLoader.name, minecraft)
  return { launcher: 'CurseForge', name, minecraft, loader }
}

function atlauncherInstance(folder: string): Instance | undefined {
  const { id: minecraft, launcher } = read(atlauncherSchema, folder, 'instance.json') ?? {}
  if (!launcher) return undefined
  const { name, loaderVersion } = launcher
  const loader = loaderVersion && { name: loaderVersion.type.toLowerCase(), version: loaderVersion.version }
  return { launcher: 'ATLauncher', name, minecraft, loader }
}

function read<T>(schema: z.ZodType<T>, folder: string, name: string): T | undefined {
  const file = readTextFile(join(folder, name), name)
  return file && parseJsonLoosely(schema, file.text, name)
}
