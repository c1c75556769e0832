import * as z from 'zod'
import { isSafePath } from '../support/paths.ts'

const artifactSchema = z.looseObject({
  path: z.string().refine(isSafePath).optional(),
  /** Empty for a file that the installer holds or makes. */
  url: z.string().optional(),
  sha1: z.string().optional(),
  size: z.number().optional(),
})

export const librarySchema = z.object({
  /** `group:artifact:version[:classifier][@extension]`. */
  name: z.string().refine((name) => name.split(':').length >= 3 && isSafePath(mavenPath(name))),
  /** The Maven repository, in profiles that have no `downloads`. */
  url: z.string().optional(),
  sha1: z.string().optional(),
  downloads: z.looseObject({ artifact: artifactSchema.optional() }).optional(),
  natives: z.unknown().optional(),
  extract: z.unknown().optional(),
  rules: z.unknown().optional(),
})

/** A launcher's "version JSON": Mojang's own, or a loader's additions to it. */
export const profileSchema = z.looseObject({
  id: z.string(),
  mainClass: z.string(),
  libraries: z.array(librarySchema),
  /** Before 1.13, instead of `arguments`. A loader repeats the game's. */
  minecraftArguments: z.string().optional(),
  arguments: z
    .looseObject({ game: z.array(z.unknown()).optional(), jvm: z.array(z.unknown()).optional() })
    .optional(),
  logging: z.unknown().optional(),
})

export type Library = z.infer<typeof librarySchema>

export type Profile = z.infer<typeof profileSchema>

export function mavenPath(name: string): string {
  const [coordinates = '', extension = 'jar'] = name.split('@')
  const [group = '', artifact, version, ...classifier] = coordinates.split(':')
  const file = [artifact, version, ...classifier].join('-')
  return `${group.replaceAll('.', '/')}/${artifact}/${version}/${file}.${extension}`
}

/** The game's profile with a loader's on top. The loader's libraries go first, and replace other versions. */
export function mergeProfiles(game: Profile, loader: Profile): Profile {
  const replaced = new Set(loader.libraries.map(withoutVersion))
  const joined = (part: 'game' | 'jvm') => [
    ...(game.arguments?.[part] ?? []),
    ...(loader.arguments?.[part] ?? []),
  ]
  return {
    ...game,
    mainClass: loader.mainClass,
    minecraftArguments: loader.minecraftArguments ?? game.minecraftArguments,
    arguments: game.arguments && { ...game.arguments, game: joined('game'), jvm: joined('jvm') },
    logging: loader.logging ?? game.logging,
    libraries: [...loader.libraries, ...game.libraries.filter((one) => !replaced.has(withoutVersion(one)))],
  }
}

function withoutVersion({ name, natives }: Library): string {
  return [...name.replace(/@jar$/, '').split(':').toSpliced(2, 1), natives ? 'natives' : ''].join(':')
}
