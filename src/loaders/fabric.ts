import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { HttpError } from '../net/retry.ts'
import { codeOf } from '../support/errors.ts'
import {
  installerPath,
  jarLaunch,
  mavenFile,
  onEverySystem,
  unknownVersion,
  unsupportedGame,
} from './shared.ts'
import type { Loader, LoaderRuntime } from './types.ts'

const versionsSchema = z.array(z.object({ version: z.string(), stable: z.boolean().nullish() }))

type Listed = z.infer<typeof versionsSchema>[number]

/** A service in the shape of Fabric's, which Quilt shares. */
export interface MetaService {
  title: string
  base: string
  installerUrl(version: string): string
  isStable(listed: Listed): boolean
}

const FABRIC: MetaService = {
  title: 'Fabric',
  base: 'https://meta.fabricmc.net/v2/versions',
  installerUrl: (version) =>
    `https://maven.fabricmc.net/net/fabricmc/fabric-installer/${version}/fabric-installer-${version}.jar`,
  isStable: ({ stable }) => stable === true,
}

export const fabric: Loader = {
  name: 'fabric',
  title: FABRIC.title,
  ids: {
    mrpack: 'fabric-loader',
    prism: 'net.fabricmc.fabric-loader',
    packwiz: 'fabric',
    curseforge: (_, version) => `fabric-${version}`,
  },
  tags: () => [['fabric']],
  versions: (minecraft, context) => metaVersions(FABRIC, minecraft, context),
  resolve: (minecraft, asked, context) => resolveFromMeta(FABRIC, { minecraft, asked }, context),
  server(game, { version, file }) {
    const path = installerPath(file)
    return {
      downloads: [{ ...file, path }],
      install: [
        '-jar',
        path,
        'server',
        '-dir',
        '.',
        '-mcversion',
        game.version,
        '-loader',
        version,
        '-downloadMinecraft',
      ],
      launches: onEverySystem(jarLaunch('fabric-server-launch.jar')),
    }
  },
}

export async function metaVersions(
  meta: MetaService,
  minecraft: string,
  context: Context,
): Promise<string[]> {
  return (await listLoaders(meta, minecraft, context)).map(({ version }) => version)
}

export async function resolveFromMeta(
  meta: MetaService,
  { minecraft, asked }: { minecraft: string; asked: string },
  context: Context,
): Promise<LoaderRuntime> {
  const [loaders, installers] = await Promise.all([
    listLoaders(meta, minecraft, context),
    context.http.json(`${meta.base}/installer`, versionsSchema),
  ])
  const stable = (list: Listed[]) => list.find(meta.isStable) ?? list[0]
  const chosen =
    asked === 'latest'
      ? loaders[0]
      : asked === 'recommended'
        ? stable(loaders)
        : loaders.find(({ version }) => version === asked)
  if (!chosen)
    throw unknownVersion(
      meta.title,
      asked,
      minecraft,
      loaders.map(({ version }) => version),
    )
  const installer = stable(installers)
  if (!installer) throw unsupportedGame(meta.title, minecraft)
  return { version: chosen.version, file: await mavenFile(meta.installerUrl(installer.version), context) }
}

/** Every loader version runs on every game version that the service lists. */
async function listLoaders({ base }: MetaService, minecraft: string, { http }: Context): Promise<Listed[]> {
  const [games, loaders] = await Promise.all([
    http.json(`${base}/game`, versionsSchema),
    http.json(`${base}/loader`, versionsSchema),
  ])
  if (games.some(({ version }) => version === minecraft)) return loaders
  // A mirror's list of games may lag behind, so the route for this one game has the last word.
  const forGame = await http
    .json(`${base}/loader/${encodeURIComponent(minecraft)}`, z.array(z.unknown()))
    .catch((error) => {
      if (error instanceof HttpError && [400, 404].includes(error.status)) return []
      // A static host has a page for what it lacks.
      if (codeOf(error) === 'NOT_THE_SERVICE') return []
      throw error
    })
  return forGame.length > 0 ? loaders : []
}
