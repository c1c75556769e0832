import { createReadStream } from 'node:fs'
import * as z from 'zod'
import { type Http, orMissing, readConfirmation } from '../../net/http.ts'
import { readPages } from '../../sources/paging.ts'
import { withQuery } from '../../support/urls.ts'
import type { ReleaseFile } from '../types.ts'

const HEADERS = { accept: 'application/vnd.github+json' }
const PAGE_SIZE = 100

const repositorySchema = z.object({
  permissions: z.object({ pull: z.boolean(), push: z.boolean() }).partial().nullish(),
})

const assetSchema = z.object({
  id: z.int(),
  name: z.string(),
  size: z.number(),
  state: z.string().nullish(),
  digest: z.string().nullish(),
})

const releaseSchema = z.object({
  id: z.int(),
  tag_name: z.string(),
  body: z.string().nullish(),
  draft: z.boolean(),
  immutable: z.boolean().nullish(),
  upload_url: z.url({ protocol: /^https?$/ }),
  assets: z.array(assetSchema),
})

export type Asset = z.infer<typeof assetSchema>

export type GitHubRelease = z.infer<typeof releaseSchema>

/** The requests that releasing in one repository takes. */
export function repositoryApi(http: Http, repository: string) {
  const base = `https://api.github.com/repos/${repository}`
  const at = (path: string) => ({ url: base + path, headers: HEADERS })
  return {
    read: () => orMissing(http.json(at(''), repositorySchema)),

    /** Through the list, as the route for a tag does not find drafts. */
    async findRelease(tag: string): Promise<GitHubRelease | undefined> {
      const read = async (page: number) => {
        const path = withQuery('/releases', { per_page: PAGE_SIZE, page: page + 1 })
        const items = await http.json(at(path), z.array(releaseSchema))
        return { items, more: items.length >= PAGE_SIZE }
      }
      const isTagged = (release: GitHubRelease) => release.tag_name === tag
      const tagged = (await readPages(read, (releases) => releases.some(isTagged))).filter(isTagged)
      return tagged.find(({ draft }) => !draft) ?? tagged[0]
    },

    createDraft: (fields: object) =>
      http.json({ ...at('/releases'), json: { ...fields, draft: true }, once: true }, releaseSchema),

    update: (id: number, json: object) =>
      http.json({ ...at(`/releases/${id}`), method: 'PATCH', json }, releaseSchema),

    upload({ upload_url }: GitHubRelease, name: string, { file, size }: ReleaseFile): Promise<Asset> {
      const url = withQuery(upload_url.replace(/\{.*/, ''), { name })
      const headers = {
        ...HEADERS,
        'content-type': 'application/octet-stream',
        'content-length': String(size),
      }
      return http.json(
        { url, method: 'POST', headers, body: () => createReadStream(file), once: true },
        assetSchema,
      )
    },

    removeAsset: ({ id }: Asset) =>
      orMissing(http.send({ ...at(`/releases/assets/${id}`), method: 'DELETE' }, readConfirmation)),
  }
}
