import * as z from 'zod'
import { usageError } from '../support/errors.ts'
import { parseJson, validate } from '../support/json.ts'
import { envOf } from '../support/sides.ts'
import type { LockEntry } from './types.ts'

const HINT = 'Restore it from git, or delete it and run `packwright lock`.'

const text = z.string().nullish()
const flag = z.boolean().nullish()

const resolutionSchema = z.object({
  projectId: z.number().nullish(),
  fileId: z.number().nullish(),
  fileName: z.string(),
  name: text,
  author: text,
  downloadUrl: text,
  website: text,
  version: text,
  type: text,
  recommendation: text,
  description: text,
  clientonly: flag,
  serveronly: flag,
  optional: flag,
  selected: flag,
})

const packmakerLockSchema = z.object({
  metadata: z
    .object({
      name: text,
      title: text,
      version: text,
      authors: z.array(z.string()).nullish(),
      minecraft_version: text,
      forge_version: text,
      fabric_version: text,
    })
    .default({}),
  resolutions: z.record(z.string(), resolutionSchema),
  /** The definition's `files` and `routhio`, unchanged. */
  files: z.array(z.unknown()).nullish(),
  extraopt: z.record(z.string(), z.unknown()).nullish(),
})

export type PackmakerLock = z.infer<typeof packmakerLockSchema>

/** `packmaker.lock.json` stands beside packmaker's `packmaker.lock`. */
export function packmakerLockPathOf(lockPath: string): string {
  return lockPath.replace(/\.json$/, '')
}

export function parsePackmakerLock(source: string, name: string): PackmakerLock {
  const data = validate(z.record(z.string(), z.unknown()), parseJson(source, name, HINT), name, HINT)
  // The oldest form is the bare map of slugs.
  if (!('version' in data)) return validate(packmakerLockSchema, { resolutions: data }, name, HINT)
  if (String(data.version) !== '1') {
    throw usageError(
      'NEWER_FORMAT',
      `${name} has version ${data.version}, and packmaker wrote only version 1.`,
      HINT,
    )
  }
  return validate(packmakerLockSchema, data, name, HINT)
}

export function packmakerLoader({ metadata }: PackmakerLock): { name: string; version: string } | undefined {
  if (metadata.forge_version) return { name: 'forge', version: metadata.forge_version }
  return metadata.fabric_version ? { name: 'fabric', version: metadata.fabric_version } : undefined
}

/** Its pins and sides as incomplete entries, still to be placed. CurseForge's addresses are not kept. */
export function packmakerEntries({ resolutions }: PackmakerLock): LockEntry[] {
  return Object.entries(resolutions).map(([slug, pin]) => {
    const kind = pin.type ?? 'mod'
    const side = pin.clientonly || kind === 'resourcepack' ? 'client' : pin.serveronly ? 'server' : 'both'
    const url = pin.projectId && pin.fileId ? undefined : (pin.downloadUrl ?? '')
    const [source, ids] =
      url === undefined
        ? ['curseforge', { project: String(pin.projectId), release: String(pin.fileId) }]
        : ['url', { project: url, release: pin.fileName }]
    return {
      kind,
      slug,
      name: pin.name ?? slug,
      source,
      ids: { [source]: ids },
      version: pin.version ?? pin.fileName,
      filename: pin.fileName,
      path: pin.fileName,
      hashes: {},
      url: url && URL.canParse(url) ? new URL(url).href : undefined,
      restricted: pin.downloadUrl ? undefined : true,
      page: pin.website ?? undefined,
      authors: pin.author ? [pin.author] : undefined,
      side,
      defaultEnv: envOf({ side }),
      incomplete: true,
    }
  })
}
