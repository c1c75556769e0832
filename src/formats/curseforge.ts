import * as z from 'zod'
import { entryList, parseTypedJson, readLoosely } from '../definition/loose.ts'
import { LOADERS } from '../loaders/index.ts'
import { refuseNewerFormat } from '../support/errors.ts'
import { requireSafePath } from '../support/paths.ts'
import { type NamedLoader, parseLoaderId, unsupportedLoader } from './loaders.ts'

export const CURSEFORGE_MANIFEST = 'manifest.json'

export interface CurseForgeManifest {
  name?: string
  version?: string
  author?: string
  minecraft: string
  loader?: NamedLoader
  memoryMiB?: number
  files: { projectID: number; fileID: number; required: boolean }[]
  /** The folder beside the manifest that is copied into the game folder. */
  overrides: string
}

const id = z.int().positive()

const manifestSchema = z.object({
  name: z.string().optional(),
  version: z.string().optional(),
  author: z.string().optional(),
  minecraft: z.object({
    version: z.string(),
    modLoaders: z.array(z.object({ id: z.string(), primary: z.boolean().optional() })).default([]),
    recommendedRam: z.int().nonnegative().optional(),
  }),
  files: entryList(
    z.array(z.object({ projectID: id, fileID: id, required: z.boolean().default(true) })),
  ).default([]),
  overrides: z.string().default('overrides'),
})

export function parseCurseForgeManifest(text: string, name: string): CurseForgeManifest {
  const data = parseTypedJson(text, name)
  const { manifestVersion } = readLoosely(z.object({ manifestVersion: id.optional() }), data, name)
  refuseNewerFormat(name, manifestVersion, 1)
  const { minecraft: game, overrides, ...manifest } = readLoosely(manifestSchema, data, name)
  const minecraft = game.version.replace(/\.+$/, '')
  const main = game.modLoaders.find(({ primary }) => primary) ?? game.modLoaders[0]
  const loader = main && parseLoaderId(main.id, minecraft)
  if (loader && !LOADERS.some((known) => known.name === loader.name)) throw unsupportedLoader(main.id, name)
  return {
    ...manifest,
    minecraft,
    loader,
    memoryMiB: game.recommendedRam || undefined,
    overrides: requireSafePath(overrides.replaceAll('\\', '/').replace(/^\.\/|\/+$/g, ''), name),
  }
}
