import type { Http } from '../../net/http.ts'
import { indexBy, mapPooled } from '../../support/collections.ts'
import { decodeSegment } from '../../support/urls.ts'
import type { ProjectRef, Source } from '../types.ts'
import {
  type ApiMod,
  getChangelog,
  getFiles,
  getMods,
  listFiles,
  matchFingerprints,
  searchMods,
} from './api.ts'
import { fingerprintOf } from './fingerprint.ts'
import { CLASSES, classOf, downloadUrlOf, isUsable, LOADER_TAGS, toProject, toRelease } from './model.ts'
import { curseforgeShortlists } from './shortlists.ts'

/** The service throttles without warning, so single lookups go few at a time. */
const LOOKUPS_AT_ONCE = 4
const SORT_FIELDS = { relevance: 2, updated: 3, downloads: 6 }
const PAGE = /^\/(?:minecraft\/([^/]+)\/([^/]+)(?:\/(?:files|download)\/(\d+))?|projects\/(\d+))/

export const curseforgeSource: Source = {
  name: 'curseforge',

  async projects(refs, { http }) {
    const byId = indexBy(
      await getMods(
        http,
        refs.flatMap((ref) => ref.id ?? []),
      ),
      (mod) => String(mod.id),
    )
    return mapPooled(refs, LOOKUPS_AT_ONCE, async (ref) => {
      const mod = ref.id ? byId.get(ref.id) : await findBySlug(http, ref)
      return mod && mod.isAvailable !== false ? toProject(mod) : undefined
    })
  },

  async releases(project, wish, { http }) {
    const lists = await Promise.all(
      (wish?.gameVersions.length ? wish.gameVersions : [undefined]).map((game) =>
        listFiles(http, project.id, game),
      ),
    )
    return [...indexBy(lists.flat(), (file) => file.id).values()].filter(isUsable).map(toRelease)
  },

  shortlists: (queries, { http }) => curseforgeShortlists(queries, http),

  releasesById: async (ids, { http }) => (await getFiles(http, ids)).filter(isUsable).map(toRelease),

  identify: {
    by: 'bytes',
    async find(files, { http }) {
      const fingerprints = await mapPooled(files, 8, async (file) => fingerprintOf(await file.content()))
      const matches = (await matchFingerprints(http, fingerprints)).filter(isUsable)
      const mods = await getMods(
        http,
        matches.map((file) => String(file.modId)),
      )
      const available = new Set(mods.filter((mod) => mod.isAvailable !== false).map((mod) => mod.id))
      // 32 bits can collide, so the SHA-1 decides.
      const bySha1 = indexBy(
        matches.filter((file) => available.has(file.modId)).map(toRelease),
        (r) => r.files[0]?.hashes.sha1,
      )
      return files.map((file) => bySha1.get(file.sha1))
    },
  },

  async locate(ids, { http }) {
    const files = indexBy(
      await getFiles(
        http,
        ids.map(({ release }) => release),
      ),
      (file) => String(file.id),
    )
    return ids.map(({ release }) => {
      const file = files.get(release)
      const url = file && downloadUrlOf(file)
      return url ? { url } : undefined
    })
  },

  releasePage: ({ project, release }, page) =>
    page ? `${page}/files/${release}` : `https://www.curseforge.com/projects/${project}`,

  parseAddress({ hostname, pathname }) {
    const [, segment, slug, release, id] =
      (/(^|\.)curseforge\.com$/.test(hostname) && pathname.match(PAGE)) || []
    if (id) return { slug: id, id }
    const kind = CLASSES.find((candidate) => candidate.segment === segment)?.kind
    return slug ? { slug: decodeSegment(slug), kind, release } : undefined
  },

  async search({ text, kind, gameVersion, loaders, sort = 'relevance', limit }, { http }) {
    const loader = LOADER_TAGS.indexOf(loaders?.[0])
    const mods = await searchMods(http, {
      searchFilter: text,
      classId: classOf(kind),
      gameVersion,
      modLoaderType: gameVersion && kind === 'mod' && loader > 0 ? loader : undefined,
      sortField: SORT_FIELDS[sort],
      sortOrder: 'desc',
      pageSize: Math.min(limit, 50),
    })
    return mods.map(toProject)
  },

  changelogs: (files, { http }) =>
    mapPooled(files, LOOKUPS_AT_ONCE, ({ project, release }) => getChangelog(http, project, release)),
}

/** A slug is unique only within its class, and only an exact match counts. A number may be an id. */
async function findBySlug(http: Http, { slug = '', kind }: ProjectRef): Promise<ApiMod | undefined> {
  const classId = classOf(kind)
  const hits = await searchMods(http, { classId, slug: slug.toLowerCase() })
  const exact = hits.filter(
    (mod) =>
      mod.slug.toLowerCase() === slug.toLowerCase() && (!classId || (mod.classId ?? classId) === classId),
  )
  return exact.length === 1 ? exact[0] : (await getMods(http, [slug]))[0]
}
