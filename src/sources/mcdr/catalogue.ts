import * as z from 'zod'
import { type Http, orMissing } from '../../net/http.ts'
import { networkError } from '../../support/errors.ts'
import { describeIssues } from '../../support/json.ts'

const CATALOGUE = 'https://raw.githubusercontent.com/MCDReforged/PluginCatalogue/meta'

const metaSchema = z.object({
  name: z.string().nullish(),
  version: z.string(),
  description: z.record(z.string(), z.string()).nullish().catch(undefined),
  dependencies: z.record(z.string(), z.string()).nullish(),
  requirements: z.array(z.string()).nullish(),
})

const releaseSchema = z.object({
  tag_name: z.string(),
  name: z.string().nullish(),
  description: z.string().nullish(),
  created_at: z.string().nullish(),
  prerelease: z.boolean().nullish(),
  asset: z.object({
    name: z.string(),
    size: z.number().nullish(),
    download_count: z.number().nullish(),
    browser_download_url: z.url({ protocol: /^https?$/ }),
    hash_sha256: z.string().nullish(),
  }),
  meta: metaSchema,
})

const releasesSchema = z.object({ releases: z.array(releaseSchema) })

const pluginSchema = z.object({
  plugin: z.object({ id: z.string(), authors: z.array(z.string()).nullish() }),
  /** Of the repository's newest commit, which may not be released. */
  meta: metaSchema.nullish(),
  release: releasesSchema.nullish(),
  repository: z.object({ license: z.object({ spdx_id: z.string().nullish() }).nullish() }).nullish(),
})

export type ApiPlugin = z.infer<typeof pluginSchema>

export type ApiRelease = z.infer<typeof releaseSchema>

const loaded = new WeakMap<Http, Promise<Map<string, unknown>>>()

/** One file holds every plugin, and is read once in an operation. */
function loadCatalogue(http: Http): Promise<Map<string, unknown>> {
  const catalogue =
    loaded.get(http) ??
    http
      .json(`${CATALOGUE}/everything_slim.json`, z.object({ plugins: z.record(z.string(), z.unknown()) }))
      .then(({ plugins }) => new Map(Object.entries(plugins)))
  loaded.set(http, catalogue)
  return catalogue
}

/** Each plugin is checked by itself, so that a malformed one stops only the packs that use it. */
export async function getPlugin(http: Http, id: string): Promise<ApiPlugin | undefined> {
  const listed = (await loadCatalogue(http)).get(id)
  if (listed === undefined) return undefined
  const { data, error } = pluginSchema.safeParse(listed)
  if (!error) return data
  throw networkError(
    'BAD_REPLY',
    `The MCDR catalogue describes ${id} in a way that Packwright does not understand: ${describeIssues(error)}`,
    'The catalogue may have changed. Try a newer Packwright.',
  )
}

export async function listPlugins(http: Http): Promise<ApiPlugin[]> {
  return [...(await loadCatalogue(http)).values()].flatMap(
    (listed) => pluginSchema.safeParse(listed).data ?? [],
  )
}

/** Only a plugin's own file has the notes of its releases. */
export async function getNotes(http: Http, id: string, tag: string): Promise<string | undefined> {
  const reply = await orMissing(
    http.json(`${CATALOGUE}/${encodeURIComponent(id)}/release.json`, releasesSchema),
  )
  return reply?.releases.find(({ tag_name }) => tag_name === tag)?.description ?? undefined
}
