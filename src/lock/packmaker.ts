import { stringify } from 'yaml'
import * as z from 'zod'
import { entryList, parseTypedJson, readLoosely, verbatim } from '../definition/loose.ts'
import { expand } from '../definition/variables.ts'
import type { Variables } from '../net/keys.ts'
import { usageError } from '../support/errors.ts'
import { envOf } from '../support/sides.ts'
import type { LockEntry } from './types.ts'

const HINT = 'Restore it from git, or delete it and run `packwright lock`.'

const text = z.string().nullish()
const flag = z.boolean().nullish()

const resolutionSchema = z.object({
  projectId: z.number().nullish(),
  fileId: z.number().nullish(),
  fileName: verbatim(),
  name: text,
  author: text,
  downloadUrl: text,
  website: text,
  version: text,
  type: z.enum(['mod', 'resourcepack']).nullish(),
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
  resolutions: entryList(z.record(z.string(), resolutionSchema)),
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
  const data = parseTypedJson(source, name, HINT)
  const { version } = readLoosely(z.object({ version: z.unknown().optional() }), data, name, HINT)
  // The oldest form is the bare map of slugs.
  if (version === undefined) return readLoosely(packmakerLockSchema, { resolutions: data }, name, HINT)
  if (Number(version) !== 1) {
    throw usageError(
      'NEWER_FORMAT',
      `${name} has version ${version}, and packmaker wrote only version 1.`,
      HINT,
    )
  }
  return readLoosely(packmakerLockSchema, data, name, HINT)
}

/** All that it pins, with the variables in its versions expanded. */
export function packmakerPins(lock: PackmakerLock, env: Variables) {
  const [minecraft, loader] = [lock.metadata.minecraft_version, packmakerLoader(lock)]
  return {
    minecraft: minecraft ? expand({ text: minecraft }, env) : undefined,
    loader: loader && { ...loader, version: expand({ text: loader.version }, env) },
    entries: packmakerEntries(lock),
  }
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

/** A definition that asks for exactly what the lock holds. Its variables are still to be expanded. */
export function packmakerDefinition(lock: PackmakerLock): string {
  const { name, title, version, authors, minecraft_version: minecraft } = lock.metadata
  const loader = packmakerLoader(lock)
  const listOf = (kind: string) =>
    Object.entries(lock.resolutions)
      .filter(([, pin]) => (pin.type ?? 'mod') === kind)
      .map(([slug, pin]) => {
        const { clientonly, serveronly, optional, recommendation, selected, description } = pin
        const origin =
          pin.projectId && pin.fileId ? { curseforgeid: pin.projectId } : { url: pin.downloadUrl }
        const choice = optional && { optional, recommendation, selected, description }
        return { [slug]: { ...origin, clientonly, serveronly, ...choice } }
      })
  return stringify({
    ...{ name, title, version, authors, minecraft },
    ...(loader && { [loader.name]: loader.version }),
    mods: listOf('mod'),
    resourcepacks: listOf('resourcepack'),
    files: lock.files,
    routhio: lock.extraopt?.routhio,
  })
}
