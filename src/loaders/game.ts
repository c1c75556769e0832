import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { unresolvedError } from '../support/errors.ts'
import { isHash } from '../support/hashes.ts'
import { isSafeFileName } from '../support/paths.ts'
import { nearest } from '../support/words.ts'
import type { GameRuntime } from './types.ts'

const MANIFEST = 'https://piston-meta.mojang.com/mc/game/version_manifest_v2.json'

const manifestSchema = z.object({
  latest: z.object({ release: z.string().refine(isSafeFileName) }),
  versions: z.array(z.object({ id: z.string(), type: z.string(), url: z.url() })),
})

const serverSchema = z.object({
  url: z.url({ protocol: /^https?$/ }),
  sha1: z.string().refine((text) => isHash('sha1', text)),
  size: z.number(),
})

const versionSchema = z.object({
  javaVersion: z.object({ majorVersion: z.int() }).nullish(),
  downloads: z.object({ server: serverSchema.nullish() }).nullish(),
})

/** Mojang's versions, newest first. */
export function listGameVersions({ http }: Context): Promise<z.infer<typeof manifestSchema>> {
  return http.json(MANIFEST, manifestSchema)
}

export function isFloating(asked: string): boolean {
  return /^(latest|recommended)$/i.test(asked)
}

export async function resolveGame(asked: string, context: Context): Promise<GameRuntime> {
  const { latest, versions } = await listGameVersions(context)
  const id = isFloating(asked) ? latest.release : asked
  const listed = versions.find((version) => version.id === id)
  if (!listed) {
    const guess = nearest(
      id.replace(/\.0$/, ''),
      versions.map((version) => version.id),
    )
    const hint = `${guess ? `Did you mean ${guess}? ` : ''}The newest release is ${latest.release}.`
    throw unresolvedError('UNKNOWN_GAME_VERSION', `Minecraft has no version ${id}.`, hint)
  }
  const { javaVersion, downloads } = await context.http.json(listed.url, versionSchema)
  const server = downloads?.server
  return {
    version: id,
    java: javaVersion?.majorVersion ?? 8,
    server: server ? { url: server.url, size: server.size, hashes: { sha1: server.sha1 } } : undefined,
  }
}
