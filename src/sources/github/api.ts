import * as z from 'zod'
import { type Http, orMissing, readJson } from '../../net/http.ts'
import type { Download } from '../../store/download.ts'
import { withQuery } from '../../support/urls.ts'
import type { Page } from '../paging.ts'

const API = 'https://api.github.com'
const HEADERS = { accept: 'application/vnd.github+json' }
const PAGE_SIZE = 100

const repositorySchema = z.object({
  full_name: z.string(),
  private: z.boolean().nullish(),
  description: z.string().nullish(),
  license: z.object({ spdx_id: z.string().nullish() }).nullish(),
})

const assetSchema = z.object({
  id: z.int(),
  name: z.string(),
  size: z.number().nullish(),
  state: z.string().nullish(),
  /** `sha256:<hex>`. Null for a file that was uploaded before June 2025. */
  digest: z.string().nullish(),
  browser_download_url: z.url({ protocol: /^https?$/ }),
})

const releaseSchema = z.object({
  tag_name: z.string(),
  name: z.string().nullish(),
  body: z.string().nullish(),
  draft: z.boolean().nullish(),
  prerelease: z.boolean().nullish(),
  published_at: z.string().nullish(),
  assets: z.array(assetSchema),
})

export type ApiRepository = z.infer<typeof repositorySchema>

export type ApiRelease = z.infer<typeof releaseSchema>

export type ApiAsset = z.infer<typeof assetSchema>

/** Whether text is `owner/repo`, and so safe in an address. */
export function isRepositoryName(text: string): boolean {
  return /^\w[\w-]*\/(?!\.+$)[\w.-]+$/.test(text)
}

export function getRepository(http: Http, repo: string): Promise<ApiRepository | undefined> {
  return orMissing(http.json({ url: `${API}/repos/${repo}`, headers: HEADERS }, repositorySchema))
}

/** Newest first, drafts included for those who may see them. Undefined when there is no such repository. */
export function getReleases(http: Http, repo: string, page: number): Promise<Page<ApiRelease> | undefined> {
  const url = withQuery(`${API}/repos/${repo}/releases`, { page: page + 1, per_page: PAGE_SIZE })
  const reply = http.send({ url, headers: HEADERS }, async (response) => ({
    items: await readJson(response, z.array(releaseSchema)),
    more: /rel="next"/.test(String(response.headers.link)),
  }))
  return orMissing(reply)
}

export async function getTagged(http: Http, repo: string, tag: string): Promise<ApiRelease | undefined> {
  if (!isRepositoryName(repo) || /^\.*$/.test(tag)) return undefined
  const url = `${API}/repos/${repo}/releases/tags/${encodeURIComponent(tag)}`
  return orMissing(http.json({ url, headers: HEADERS }, releaseSchema))
}

export async function searchRepositories(
  http: Http,
  query: Record<string, unknown>,
): Promise<ApiRepository[]> {
  const url = withQuery(`${API}/search/repositories`, query)
  return (await http.json({ url, headers: HEADERS }, z.object({ items: z.array(repositorySchema) }))).items
}

/** A private repository's files come only through the API, which takes the token. */
export function assetDownload(repo: string, { id }: ApiAsset): Download {
  return {
    url: `${API}/repos/${repo}/releases/assets/${id}`,
    headers: { accept: 'application/octet-stream' },
  }
}
