import type { Context } from '../context/context.ts'
import type { Content } from '../store/content.ts'
import type { Download } from '../store/download.ts'
import { allOrErrors, unresolvedError, usageError } from '../support/errors.ts'
import { cleanHashes } from '../support/hashes.ts'
import { type LoaderClient, type Patching, readInstaller } from './client-installer.ts'
import { type Library, mavenPath, mergeProfiles, type Profile, profileSchema } from './client-profile.ts'
import { listGameVersions } from './game.ts'
import { loaderNamed } from './index.ts'
import { mavenFile } from './shared.ts'
import type { Runtime } from './types.ts'

/** What a launcher needs to start the game with its loader. */
export interface ClientPlan {
  profile: Profile
  /** Set when the game has to be patched on the player's machine. */
  patching?: Patching
  /** The libraries that Mojang does not serve, by Maven path. Those that patching makes are not among them. */
  libraries: Map<string, Content>
}

interface Planning {
  context: Context
  fetch(file: Download): Promise<Content>
}

type ReadLoader = (runtime: Required<Runtime>, planning: Planning) => Promise<LoaderClient>

const MOJANG_LIBRARIES = 'https://libraries.minecraft.net/'

const fromMeta =
  (base: string): ReadLoader =>
  async ({ game, loader }, { context }) => {
    const versions = [game.version, loader.version].map(encodeURIComponent).join('/')
    const profile = await context.http.json(`${base}/loader/${versions}/profile/json`, profileSchema)
    // Quilt lists two sets of mappings, and cannot start while this one is on the class path.
    const libraries = profile.libraries.filter(({ name }) => !name.startsWith('org.quiltmc:hashed:'))
    return { profile: { ...profile, libraries } }
  }

const fromInstaller: ReadLoader = async ({ loader }, { fetch }) =>
  readInstaller(
    await fetch(loader.file),
    `The installer of ${loaderNamed(loader.name).title} ${loader.version}`,
  )

const READERS: Record<string, ReadLoader> = {
  fabric: fromMeta('https://meta.fabricmc.net/v2/versions'),
  quilt: fromMeta('https://meta.quiltmc.org/v3/versions'),
  forge: fromInstaller,
  neoforge: fromInstaller,
}

export async function clientPlan({ game, loader }: Runtime, planning: Planning): Promise<ClientPlan> {
  const read = loader && READERS[loader.name]
  if (loader && !read) {
    const message = `A launcher cannot install a ${loaderNamed(loader.name).title} pack.`
    throw usageError('UNSUPPORTED_TARGET', message, 'Build server, server-full or bundle.')
  }
  const vanilla = await gameProfile(game.version, planning.context)
  if (!loader || !read) return { profile: vanilla, libraries: new Map() }

  const { profile, patching, bundled } = await read({ game, loader }, planning)
  const found = await allOrErrors(
    [...profile.libraries, ...(patching?.libraries ?? [])].map(async (library) => {
      const content = bundled?.get(pathOf(library)) ?? (await fetchLibrary(library, planning))
      if (!content && !urlOf(library) && !patching?.processors.length) {
        const message = `${library.name} is neither in the installer nor at any address.`
        throw usageError('UNSUPPORTED_TARGET', message, 'Choose another version of the loader.')
      }
      return content ? [[pathOf(library), content] as const] : []
    }),
  )
  return { profile: mergeProfiles(vanilla, profile), patching, libraries: new Map(found.flat()) }
}

export function pathOf({ name, downloads }: Library): string {
  return downloads?.artifact?.path ?? mavenPath(name)
}

/** Empty for a library that has no address. Old profiles name Forge's repository by a host that it has left. */
export function urlOf(library: Library): string {
  const repository = (library.url ?? MOJANG_LIBRARIES).replace(/\/?$/, '/')
  return (library.downloads?.artifact?.url ?? repository + pathOf(library))
    .replace(/^https?:\/\/files\.minecraftforge\.net\/maven\//, 'https://maven.minecraftforge.net/')
    .replace(/^http:/, 'https:')
}

async function fetchLibrary(library: Library, { context, fetch }: Planning): Promise<Content | undefined> {
  const url = urlOf(library)
  if (!url || url.startsWith(MOJANG_LIBRARIES)) return undefined
  const hashes = cleanHashes({ sha1: library.downloads?.artifact?.sha1 ?? library.sha1 })
  return fetch(hashes.sha1 ? { url, hashes } : await mavenFile(url, context))
}

async function gameProfile(version: string, context: Context): Promise<Profile> {
  const listed = (await listGameVersions(context)).versions.find(({ id }) => id === version)
  if (listed) return context.http.json(listed.url, profileSchema)
  throw unresolvedError(
    'UNKNOWN_GAME_VERSION',
    `Mojang does not list Minecraft ${version}.`,
    'Check `minecraft:`.',
  )
}
