import { posix } from 'node:path'
import * as z from 'zod'
import { httpUrl } from '../definition/fields.ts'
import { refuseNewerFormat } from '../support/errors.ts'
import { cleanHashes, type Hashes } from '../support/hashes.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { requireSafePath } from '../support/paths.ts'
import { parseTomlLoosely } from './toml.ts'

export const PACKWIZ_PACK = 'pack.toml'

const text = z.string().optional()
const flag = z.boolean().optional()

const packSchema = z.object({
  name: text,
  author: text,
  version: text,
  description: text,
  'pack-format': text,
  index: z.object({ file: z.string() }).default({ file: 'index.toml' }),
  versions: z.record(z.string(), z.string()),
  options: z
    .object({ 'acceptable-game-versions': z.array(z.string()).optional(), 'datapack-folder': text })
    .optional(),
})

const indexSchema = z.object({
  'hash-format': text,
  files: z
    .array(
      z.object({
        file: z.string(),
        hash: text,
        'hash-format': text,
        alias: text,
        metafile: flag,
        preserve: flag,
      }),
    )
    .default([]),
})

const metafileSchema = z.object({
  name: text,
  filename: z.string(),
  side: z.enum(['both', 'client', 'server']).default('both'),
  pin: flag,
  download: z.object({ url: httpUrl().optional(), 'hash-format': z.string(), hash: z.string() }),
  update: z
    .object({
      modrinth: z.object({ 'mod-id': z.string(), version: z.string() }),
      curseforge: z.object({ 'project-id': z.string(), 'file-id': z.string() }),
    })
    .partial()
    .optional(),
  option: z.object({ optional: flag, default: flag, description: text }).optional(),
})

export type PackwizMetafile = z.infer<typeof metafileSchema>

export function parsePackwizPack(source: string, name: string): z.infer<typeof packSchema> {
  const pack = parseTomlLoosely(packSchema, source, name)
  refuseNewerFormat(name, Number(pack['pack-format']?.match(/\d+/)?.[0] ?? 1), 1)
  return pack
}

export function parsePackwizIndex(source: string, name: string): z.infer<typeof indexSchema> {
  const index = parseTomlLoosely(indexSchema, source, name)
  refuseAbove(LIMITS.archiveEntries, index.files.length, `files in ${name}`)
  refuseAbove(LIMITS.entries, index.files.filter(({ metafile }) => metafile).length, `entries in ${name}`)
  return index
}

export function parsePackwizMetafile(source: string, name: string): PackwizMetafile {
  return parseTomlLoosely(metafileSchema, source, name)
}

/** A path that the file `origin` gives from `folder`, as a path from the tree's root. */
export function pathBelow(folder: string, path: string, origin: string): string {
  const written = path.replaceAll('\\', '/')
  return requireSafePath(posix.isAbsolute(written) ? written : posix.join(folder, written), origin)
}

/** Nothing for MD5 and MurmurHash, which packwiz also allows. */
export function hashesIn(row: { 'hash-format'?: string; hash?: string }): Hashes {
  return cleanHashes({ [row['hash-format']?.toLowerCase() ?? '']: row.hash })
}
