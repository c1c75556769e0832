import * as z from 'zod'
import { readZip, type ZipMember } from '../archive/read-zip.ts'
import { httpUrl } from '../definition/fields.ts'
import { entryList, parseTypedJson, readLoosely } from '../definition/loose.ts'
import { refuseNewerFormat, usageError } from '../support/errors.ts'
import { cleanHashes, type Hashes, strongestHash } from '../support/hashes.ts'
import { requireSafePath } from '../support/paths.ts'
import { type Env, NEEDS, type Side } from '../support/sides.ts'
import { decodeText } from '../support/text.ts'
import { type NamedLoader, runtimeIn } from './loaders.ts'
import { MRPACK_INDEX, MRPACK_LAYERS } from './mrpack-paths.ts'

export interface MrpackIndex {
  name: string
  version?: string
  summary?: string
  minecraft: string
  loader?: NamedLoader
  files: MrpackFile[]
}

export interface MrpackFile {
  /** Stays inside the game folder. */
  path: string
  /** At least one. */
  hashes: Hashes
  size?: number
  /** A side that the index does not name is `required`. */
  env: Env
  /** At least one. Later ones are fallbacks. */
  downloads: string[]
}

export interface Mrpack extends MrpackIndex {
  /** The files of the layers, in their order. `path` starts at the game folder. */
  overrides: { path: string; side: Side; member: ZipMember }[]
  icon?: ZipMember
}

const need = z.enum(NEEDS).default('required')

const indexSchema = z.object({
  game: z.enum(['minecraft']),
  name: z.string(),
  versionId: z.string().optional(),
  summary: z.string().optional(),
  dependencies: z.record(z.string(), z.string()),
  files: entryList(
    z.array(
      z.object({
        path: z.string(),
        hashes: z.object({ sha1: z.string(), sha256: z.string(), sha512: z.string() }).partial(),
        fileSize: z.int().nonnegative().optional(),
        env: z.object({ client: need, server: need }).default({ client: 'required', server: 'required' }),
        downloads: z.array(httpUrl()).min(1),
      }),
    ),
  ).default([]),
})

/** Opens an .mrpack from a path or from memory. Its members can be read until `use` ends. */
export function readMrpack<T>(
  source: string | Buffer,
  name: string,
  use: (mrpack: Mrpack) => Promise<T>,
): Promise<T> {
  return readZip(source, { name }, async (members) => use(await mrpackOf(members, name)))
}

/** For a zip that is open already. */
export async function mrpackOf(members: Map<string, ZipMember>, name: string): Promise<Mrpack> {
  const index = members.get(MRPACK_INDEX)
  if (!index) {
    throw usageError('INVALID_FILE', `${name} has no ${MRPACK_INDEX}.`, 'Check that this is an .mrpack.')
  }
  const indexName = `${MRPACK_INDEX} of ${name}`
  const overrides = MRPACK_LAYERS.flatMap(([side, folder]) =>
    [...members.values()]
      .filter(({ path }) => path.startsWith(folder))
      .map((member) => ({ path: requireSafePath(member.path.slice(folder.length), name), side, member })),
  )
  return {
    ...parseMrpackIndex(decodeText(await index.read(), indexName).text, indexName),
    overrides,
    icon: members.get('icon.png'),
  }
}

export function parseMrpackIndex(text: string, name: string): MrpackIndex {
  const data = parseTypedJson(text, name)
  const { formatVersion } = readLoosely(z.object({ formatVersion: z.number() }), data, name)
  refuseNewerFormat(name, formatVersion, 1)
  const index = readLoosely(indexSchema, data, name)
  const files = index.files.map(({ path, fileSize: size, env, downloads, ...file }) => {
    const hashes = cleanHashes(file.hashes)
    if (!strongestHash(hashes)) {
      throw usageError('INVALID_FILE', `${name} has no valid hash for ${path}.`, 'Export the pack again.')
    }
    // Some exporters on Windows write backslashes.
    return { path: requireSafePath(path.replaceAll('\\', '/'), name), hashes, size, env, downloads }
  })
  return {
    name: index.name,
    version: index.versionId,
    summary: index.summary,
    ...runtimeIn('mrpack', index.dependencies, name),
    files,
  }
}
