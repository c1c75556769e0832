import * as z from 'zod'
import type { Http } from '../../net/http.ts'
import { withQuery } from '../../support/urls.ts'
import { inBatches } from '../bulk.ts'

export const MODRINTH_API = 'https://api.modrinth.com/v2'

const IDS_PER_GET = 100
const HASHES_PER_POST = 500

const texts = z.array(z.string()).nullish()

export const projectSchema = z.object({
  id: z.string(),
  slug: z.string().nullish(),
  title: z.string().nullish(),
  description: z.string().nullish(),
  project_type: z.string().nullish(),
  client_side: z.string().nullish(),
  server_side: z.string().nullish(),
  license: z.object({ id: z.string().nullish() }).nullish(),
  downloads: z.number().nullish(),
  game_versions: texts,
  /** Ids, oldest first. */
  versions: texts,
})

export const versionSchema = z.object({
  id: z.string(),
  project_id: z.string(),
  name: z.string().nullish(),
  version_number: z.string(),
  version_type: z.string(),
  status: z.string().nullish(),
  date_published: z.string(),
  changelog: z.string().nullish(),
  environment: z.string().nullish().catch(undefined),
  loaders: texts,
  game_versions: texts,
  files: z.array(
    z.object({
      url: z.url({ protocol: /^https?$/ }),
      filename: z.string(),
      size: z.number().nullish(),
      primary: z.boolean().nullish(),
      hashes: z.object({ sha1: z.string().nullish(), sha512: z.string().nullish() }),
    }),
  ),
  dependencies: z
    .array(
      z.object({
        project_id: z.string().nullish(),
        version_id: z.string().nullish(),
        file_name: z.string().nullish(),
        dependency_type: z.string(),
      }),
    )
    .nullish(),
})

export const searchSchema = z.object({
  hits: z.array(
    projectSchema
      .omit({ id: true, license: true })
      .extend({ project_id: z.string(), author: z.string().nullish(), license: z.string().nullish() }),
  ),
})

export type ApiProject = z.infer<typeof projectSchema>

export type ApiVersion = z.infer<typeof versionSchema>

/** By id or slug. Misses are left out, and the order is the server's. */
export function getProjects(http: Http, ids: string[]): Promise<ApiProject[]> {
  return inBatches(ids, IDS_PER_GET, (batch) =>
    http.json(withQuery(`${MODRINTH_API}/projects`, { ids: batch }), z.array(projectSchema)),
  )
}

export function getVersions(http: Http, ids: string[], withChangelog = false): Promise<ApiVersion[]> {
  // One malformed id fails the whole request.
  const wellFormed = ids.filter((id) => /^[0-9A-Za-z]{8}$/.test(id))
  return inBatches(wellFormed, IDS_PER_GET, (batch) => {
    const query = { ids: batch, include_changelog: withChangelog }
    return http.json(withQuery(`${MODRINTH_API}/versions`, query), z.array(versionSchema))
  })
}

/** Asks a `version_files` route about SHA-1 hashes, and gives the answers by hash. */
export async function postHashes(
  http: Http,
  route: string,
  hashes: string[],
  filter = {},
): Promise<Map<string, ApiVersion>> {
  const pairs = await inBatches(hashes, HASHES_PER_POST, async (batch) => {
    const request = { url: `${MODRINTH_API}/${route}`, json: { hashes: batch, algorithm: 'sha1', ...filter } }
    return Object.entries(await http.json(request, z.record(z.string(), versionSchema)))
  })
  return new Map(pairs)
}
