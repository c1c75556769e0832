import * as z from 'zod'
import { type Http, orMissing } from '../../net/http.ts'
import { withQuery } from '../../support/urls.ts'
import type { Page } from '../paging.ts'

const API = 'https://hangar.papermc.io/api/v1'

/** The most that the service gives at once. */
const PAGE_SIZE = 25

const byPlatform = <T extends z.ZodType>(value: T) => z.record(z.string(), value).nullish()

const projectSchema = z.object({
  id: z.number().nullish(),
  name: z.string(),
  namespace: z.object({ owner: z.string(), slug: z.string() }),
  description: z.string().nullish(),
  stats: z.object({ downloads: z.number().nullish() }).nullish(),
  settings: z
    .object({
      tags: z.array(z.string()).nullish(),
      license: z.object({ name: z.string().nullish(), type: z.string().nullish() }).nullish(),
    })
    .nullish(),
})

const downloadSchema = z.object({
  fileInfo: z
    .object({ name: z.string(), sizeBytes: z.number().nullish(), sha256Hash: z.string().nullish() })
    .nullish(),
  downloadUrl: z.url({ protocol: /^https?$/ }).nullish(),
  externalUrl: z.string().nullish(),
})

const dependencySchema = z.object({
  name: z.string().nullish(),
  projectId: z.number().nullish(),
  required: z.boolean(),
  externalUrl: z.string().nullish(),
})

const versionSchema = z.object({
  name: z.string(),
  createdAt: z.string().nullish(),
  description: z.string().nullish(),
  channel: z.object({ name: z.string(), flags: z.array(z.string()).nullish() }),
  downloads: byPlatform(downloadSchema),
  pluginDependencies: byPlatform(z.array(dependencySchema)),
  platformDependencies: byPlatform(z.array(z.string())),
})

export type ApiProject = z.infer<typeof projectSchema>

export type ApiVersion = z.infer<typeof versionSchema>

export type ApiDownload = z.infer<typeof downloadSchema>

export type ApiDependency = z.infer<typeof dependencySchema>

/** The service refuses `platformVersion` without `platform`. */
export type VersionFilter = { platform?: string; platformVersion?: string }

const projectUrl = (project: string) => `${API}/projects/${encodeURIComponent(project)}`

/** By slug or id. */
export function getProject(http: Http, project: string): Promise<ApiProject | undefined> {
  return orMissing(http.json(projectUrl(project), projectSchema))
}

export function getVersion(http: Http, project: string, name: string): Promise<ApiVersion | undefined> {
  return orMissing(http.json(`${projectUrl(project)}/versions/${encodeURIComponent(name)}`, versionSchema))
}

export async function getVersions(
  http: Http,
  project: string,
  filter: VersionFilter,
  page: number,
): Promise<Page<ApiVersion>> {
  const offset = page * PAGE_SIZE
  const url = withQuery(`${projectUrl(project)}/versions`, { limit: PAGE_SIZE, offset, ...filter })
  const schema = z.object({ pagination: z.object({ count: z.number() }), result: z.array(versionSchema) })
  const reply = await orMissing(http.json(url, schema))
  return { items: reply?.result ?? [], more: offset + PAGE_SIZE < (reply?.pagination.count ?? 0) }
}

export async function searchProjects(
  http: Http,
  query: Record<string, unknown>,
  limit: number,
): Promise<ApiProject[]> {
  const url = withQuery(`${API}/projects`, { ...query, limit: Math.min(limit, PAGE_SIZE), offset: 0 })
  return (await http.json(url, z.object({ result: z.array(projectSchema) }))).result
}
