import * as z from 'zod'
import { type Http, orMissing } from '../../net/http.ts'
import { withQuery } from '../../support/urls.ts'
import { inBatches } from '../bulk.ts'

const CURSEFORGE_API = 'https://api.curseforge.com/v1'

const MINECRAFT = 432
const IDS_PER_POST = 100
const PAGE_SIZE = 50
/** The service refuses to page further. */
const LAST_INDEX = 10_000

const fileSchema = z.object({
  id: z.number(),
  modId: z.number(),
  displayName: z.string().nullish(),
  fileName: z.string(),
  releaseType: z.number(),
  isAvailable: z.boolean().nullish(),
  isServerPack: z.boolean().nullish(),
  fileDate: z.string(),
  fileLength: z.number().nullish(),
  fileFingerprint: z.number().nullish(),
  downloadUrl: z.string().nullish(),
  hashes: z.array(z.object({ value: z.string(), algo: z.number() })).nullish(),
  gameVersions: z.array(z.string()).nullish(),
  dependencies: z.array(z.object({ modId: z.number(), relationType: z.number() })).nullish(),
})

const indexRowSchema = z.object({
  gameVersion: z.string(),
  fileId: z.number(),
  releaseType: z.number(),
  modLoader: z.number().nullish(),
})

const modSchema = z.object({
  id: z.number(),
  slug: z.string(),
  name: z.string(),
  summary: z.string().nullish(),
  classId: z.number().nullish(),
  isAvailable: z.boolean().nullish(),
  downloadCount: z.number().nullish(),
  links: z.object({ websiteUrl: z.string().nullish() }).nullish(),
  authors: z.array(z.object({ name: z.string() })).nullish(),
  latestFilesIndexes: z.array(indexRowSchema).nullish(),
})

const modsSchema = z.object({ data: z.array(modSchema) })

const filesSchema = z.object({
  data: z.array(fileSchema),
  pagination: z.object({ totalCount: z.number() }).nullish(),
})

const matchesSchema = z.object({
  data: z.object({ exactMatches: z.array(z.object({ file: fileSchema })).nullish() }),
})

export type ApiMod = z.infer<typeof modSchema>

export type ApiFile = z.infer<typeof fileSchema>

export type IndexRow = z.infer<typeof indexRowSchema>

/** Ids are 32-bit numbers; anything else would fail the whole request. */
function numeric(ids: string[]): number[] {
  return ids.filter((id) => /^\d+$/.test(id) && Number(id) < 2 ** 31).map(Number)
}

/** This service may answer 404 to a batch that has no match. */
function inBulk<T>(ids: number[], ask: (batch: number[]) => Promise<T[]>): Promise<T[]> {
  return inBatches(ids, IDS_PER_POST, async (batch) => (await orMissing(ask(batch))) ?? [])
}

export function getMods(http: Http, ids: string[]): Promise<ApiMod[]> {
  return inBulk(numeric(ids), async (modIds) => {
    return (await http.json({ url: `${CURSEFORGE_API}/mods`, json: { modIds } }, modsSchema)).data
  })
}

export function getFiles(http: Http, ids: string[]): Promise<ApiFile[]> {
  return inBulk(numeric(ids), async (fileIds) => {
    return (await http.json({ url: `${CURSEFORGE_API}/mods/files`, json: { fileIds } }, filesSchema)).data
  })
}

export async function searchMods(http: Http, query: Record<string, unknown>): Promise<ApiMod[]> {
  const url = withQuery(`${CURSEFORGE_API}/mods/search`, { gameId: MINECRAFT, ...query })
  return (await http.json(url, modsSchema)).data
}

/** Never filtered by loader, which would hide files that have no loader tag. */
export async function listFiles(http: Http, modId: string, gameVersion?: string): Promise<ApiFile[]> {
  const files: ApiFile[] = []
  while (files.length + PAGE_SIZE <= LAST_INDEX) {
    const query = { gameVersion, index: files.length, pageSize: PAGE_SIZE }
    const reply = http.json(withQuery(`${CURSEFORGE_API}/mods/${modId}/files`, query), filesSchema)
    // A list that has begun must not end early.
    const page = await (files.length === 0 ? orMissing(reply) : reply)
    files.push(...(page?.data ?? []))
    if (!page?.data.length || files.length >= (page.pagination?.totalCount ?? 0)) break
  }
  return files
}

export function matchFingerprints(http: Http, all: number[]): Promise<ApiFile[]> {
  return inBulk(all, async (fingerprints) => {
    const request = { url: `${CURSEFORGE_API}/fingerprints/${MINECRAFT}`, json: { fingerprints } }
    return ((await http.json(request, matchesSchema)).data.exactMatches ?? []).map((match) => match.file)
  })
}

/** HTML. */
export async function getChangelog(http: Http, modId: string, fileId: string): Promise<string | undefined> {
  const url = `${CURSEFORGE_API}/mods/${Number(modId)}/files/${Number(fileId)}/changelog`
  return (await orMissing(http.json(url, z.object({ data: z.string().nullish() }))))?.data ?? undefined
}
