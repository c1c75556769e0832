import { join } from 'node:path'
import * as z from 'zod'
import { RELEASE_TYPES } from '../../definition/fields.ts'
import { refuseNewerFormat } from '../../support/errors.ts'
import { type Algorithm, isHash } from '../../support/hashes.ts'
import { parseJson, sortedJson, validate } from '../../support/json.ts'
import { isSafePath } from '../../support/paths.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { readTextFile } from '../../support/text.ts'

export const INDEX_FILE = 'packwright-index.json'

const INDEX_VERSION = 1

const HINT = 'Correct it, or delete it and run `packwright remote index` on its folder.'

const hash = (algorithm: Algorithm) =>
  z.string().refine((text) => isHash(algorithm, text), `must be a ${algorithm} hash`)

const releaseSchema = z.object({
  slug: z.string().min(1),
  name: z.string().optional(),
  /** Absent for a file that does not describe itself. */
  kind: z.string().optional(),
  version: z.string(),
  type: z.enum(RELEASE_TYPES).default('release'),
  /** From the index's folder. */
  file: z.string().refine(isSafePath, 'must stay inside the repository'),
  size: z.int().optional(),
  hashes: z
    .object({ sha512: hash('sha512'), sha256: hash('sha256'), sha1: hash('sha1') })
    .partial()
    .default({}),
  loaders: z.array(z.string()).optional(),
  /** A range of game versions. */
  minecraft: z.string().optional(),
  /** Set when only one side runs it. */
  side: z.enum(GAME_SIDES).optional(),
  dependencies: z.array(z.object({ slug: z.string(), range: z.string().optional() })).optional(),
})

const indexSchema = z.object({ indexVersion: z.literal(INDEX_VERSION), releases: z.array(releaseSchema) })

/** One file of a repository, as one loader sees it. */
export type IndexedRelease = z.infer<typeof releaseSchema>

/** `name` is how messages refer to the index. */
export function parseIndex(text: string, name: string): IndexedRelease[] {
  const data = parseJson(text, name, HINT)
  refuseNewerFormat(name, (data as { indexVersion?: unknown } | null)?.indexVersion, INDEX_VERSION)
  return validate(indexSchema, data, name, HINT).releases
}

/** Undefined when the folder has no index. */
export function readIndex(folder: string): IndexedRelease[] | undefined {
  const path = join(folder, INDEX_FILE)
  const file = readTextFile(path)
  return file && parseIndex(file.text, path)
}

export function serializeIndex(releases: IndexedRelease[]): string {
  return `${sortedJson({ indexVersion: INDEX_VERSION, releases })}\n`
}
