import * as z from 'zod'
import { askingForJson, type Http, orMissing, readJson } from '../../net/http.ts'
import { withQuery } from '../../support/urls.ts'
import type { Page } from '../paging.ts'

/** SpigotMC has no API and turns scripts away. Spiget mirrors it. */
const API = 'https://api.spiget.org/v2'

const PAGE_SIZE = 100

const resourceSchema = z.object({
  id: z.int(),
  name: z.string(),
  tag: z.string().nullish(),
  premium: z.boolean().nullish(),
  downloads: z.number().nullish(),
  file: z.object({ type: z.string().nullish(), externalUrl: z.string().nullish() }).nullish(),
  /** The current one. */
  version: z.object({ id: z.int() }).nullish(),
})

const versionSchema = z.object({
  id: z.int(),
  name: z.string().nullish(),
  /** Unix seconds. */
  releaseDate: z
    .int()
    .min(0)
    .max(2 ** 33)
    .nullish()
    .catch(undefined),
})

export type ApiResource = z.infer<typeof resourceSchema>

export type ApiVersion = z.infer<typeof versionSchema>

const resourceUrl = (id: string) => `${API}/resources/${encodeURIComponent(id)}`

export function getResource(http: Http, id: string): Promise<ApiResource | undefined> {
  return orMissing(http.json(resourceUrl(id), resourceSchema))
}

/** Newest first. */
export async function getVersions(http: Http, id: string, page: number): Promise<Page<ApiVersion>> {
  const url = withQuery(`${resourceUrl(id)}/versions`, {
    size: PAGE_SIZE,
    page: page + 1,
    sort: '-releaseDate',
  })
  const reply = http.send(askingForJson(url), async (response) => ({
    items: await readJson(response, z.array(versionSchema)),
    more: page + 1 < Number(response.headers['x-page-count']),
  }))
  return (await orMissing(reply)) ?? { items: [], more: false }
}

/** No match is a 404. */
export async function searchResources(
  http: Http,
  text: string,
  sort: string,
  size: number,
): Promise<ApiResource[]> {
  const url = withQuery(`${API}/search/resources/${encodeURIComponent(text)}`, { field: 'name', size, sort })
  return (await orMissing(http.json(url, z.array(resourceSchema)))) ?? []
}

/** Spiget's own copy, which is always the current version. */
export function currentFileUrl(id: string): string {
  return `${resourceUrl(id)}/download`
}

/** Has Spiget fetch any version from SpigotMC, which may refuse. */
export function proxiedFileUrl(id: string, version: string): string {
  return `${resourceUrl(id)}/versions/${encodeURIComponent(version)}/download/proxy`
}
