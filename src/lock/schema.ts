import * as z from 'zod'
import { entryOptionsSchema } from '../definition/entry-schema.ts'
import { httpUrl, names, RELEASE_TYPES } from '../definition/fields.ts'
import { entryList, verbatim } from '../definition/loose.ts'
import { type Algorithm, isHash } from '../support/hashes.ts'
import { isSafeFileName, isSafePath } from '../support/paths.ts'
import { GAME_SIDES, NEEDS } from '../support/sides.ts'

export const LOCK_VERSION = 1

const hash = (algorithm: Algorithm) =>
  z.string().refine((text) => isHash(algorithm, text), `must be a ${algorithm} hash`)

const hashesSchema = z
  .object({ sha512: hash('sha512'), sha256: hash('sha256'), sha1: hash('sha1') })
  .partial()

const safePathSchema = z.string().refine(isSafePath, 'must stay inside the game folder')

/** Versions end up in the names of files and folders. */
const version = z.string().refine(isSafeFileName, 'must be a version')

const remoteFileSchema = z.object({
  url: httpUrl(),
  hashes: hashesSchema.refine((hashes) => Object.keys(hashes).length > 0, 'must hold a hash'),
  size: z.number().optional(),
})

export const gameSchema = z.object({ version, java: z.int(), server: remoteFileSchema.optional() })

export const loaderSchema = z.object({
  name: z.string(),
  version,
  build: version.optional(),
  file: remoteFileSchema,
  java: z.int().optional(),
})

const dependencySchema = z.object({
  type: z.enum(['required', 'incompatible']),
  source: z.string().optional(),
  project: z.string(),
  slug: z.string(),
  release: z.string().optional(),
  range: z.string().optional(),
})

const entrySchema = z.object({
  kind: z.string(),
  slug: z.string(),
  name: z.string().default(''),
  source: z.string(),
  ids: z.record(z.string(), z.object({ project: verbatim(), release: verbatim() })),
  version: z.string().default(''),
  filename: verbatim(),
  path: safePathSchema,
  hashes: hashesSchema,
  side: z.enum([...GAME_SIDES, 'both']),
  ...z
    .object({
      asked: entryOptionsSchema,
      duplicates: z.record(z.string(), entryOptionsSchema),
      aliases: names(),
      releaseName: z.string(),
      releaseType: z.enum(RELEASE_TYPES),
      published: z.string(),
      gameVersions: names(),
      loaders: names(),
      size: z.int(),
      url: httpUrl(),
      hashedAtLock: z.boolean(),
      restricted: z.boolean(),
      license: z.string(),
      page: z.string(),
      authors: names(),
      optionalOn: z.array(z.enum(GAME_SIDES)),
      defaultEnv: z.object({ client: z.enum(NEEDS), server: z.enum(NEEDS) }),
      dependencies: z.array(dependencySchema),
      requirements: names(),
      requires: names(),
      incomplete: z.boolean(),
    })
    .partial().shape,
})

const resolutionSchema = z.object({
  minecraft: gameSchema.partial({ java: true }).extend({ asked: z.string() }),
  loader: loaderSchema.partial({ file: true }).extend({ asked: z.string() }).optional(),
  rules: z
    .object({
      sources: names(),
      alsoaccept: z.object({ minecraft: names(), loaders: names() }).partial(),
      releasetypes: z.record(z.string(), z.array(z.enum(RELEASE_TYPES))),
      into: z.record(z.string(), z.string()),
      remotes: z.record(z.string(), z.string()),
      match: names(),
    })
    .partial(),
  entries: entryList(z.array(entrySchema)),
  tools: z.array(remoteFileSchema).optional(),
})

/** A variant is stored as its difference from the base: the entries that differ, and the keys that it lacks. */
export const lockSchema = resolutionSchema.extend({
  lockVersion: z.int().min(LOCK_VERSION).max(LOCK_VERSION),
  definitions: names().optional(),
  variants: z.record(z.string(), resolutionSchema.extend({ without: names().optional() })).optional(),
})
