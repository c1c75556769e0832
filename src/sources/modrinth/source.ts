import * as z from 'zod'
import { orMissing } from '../../net/http.ts'
import { indexBy } from '../../support/collections.ts'
import { decodeSegment, withQuery } from '../../support/urls.ts'
import type { Source } from '../types.ts'
import { getProjects, getVersions, MODRINTH_API, postHashes, searchSchema, versionSchema } from './api.ts'
import { toProject, toRelease } from './model.ts'
import { modrinthShortlists } from './shortlists.ts'

const PAGE = /^\/(mod|modpack|resourcepack|shader|datapack|plugin|project)\/([^/]+)(?:\/version\/([^/]+))?/

export const modrinthSource: Source = {
  name: 'modrinth',

  async projects(refs, { http }) {
    const found = await getProjects(
      http,
      refs.flatMap((ref) => ref.id ?? ref.slug ?? []),
    )
    const byId = indexBy(found, (project) => project.id)
    const bySlug = indexBy(found, (project) => project.slug?.toLowerCase())
    return refs.map(({ id, slug = '' }) => {
      const project = id ? byId.get(id) : (bySlug.get(slug.toLowerCase()) ?? byId.get(slug))
      return project && toProject(project)
    })
  },

  async releases(project, wish, { http }) {
    const url = withQuery(`${MODRINTH_API}/project/${encodeURIComponent(project.id)}/version`, {
      game_versions: wish?.gameVersions.length ? wish.gameVersions : undefined,
      include_changelog: false,
    })
    return ((await orMissing(http.json(url, z.array(versionSchema)))) ?? []).map(toRelease)
  },

  shortlists: (queries, { http }) => modrinthShortlists(queries, http),

  releasesById: async (ids, { http }) => (await getVersions(http, ids)).map(toRelease),

  identify: {
    by: 'sha1',
    async find(files, { http }) {
      const versions = await postHashes(
        http,
        'version_files',
        files.map((file) => file.sha1),
      )
      return files.map(({ sha1 }) => versions.get(sha1)).map((version) => version && toRelease(version))
    },
  },

  releasePage: ({ project, release }) =>
    `https://modrinth.com/project/${encodeURIComponent(project)}/version/${encodeURIComponent(release)}`,

  parseAddress({ hostname, pathname }) {
    const [, kind, slug, release] = (/^(www\.)?modrinth\.com$/.test(hostname) && pathname.match(PAGE)) || []
    if (!slug) return undefined
    return {
      slug: decodeSegment(slug),
      kind: kind === 'project' ? undefined : kind,
      release: release && decodeSegment(release),
    }
  },

  async search({ text, kind, gameVersion, loaders, sort, limit }, { http }) {
    const facets = [
      kind ? [`project_type:${kind}`] : [],
      gameVersion ? [`versions:${gameVersion}`] : [],
      (loaders ?? []).map((loader) => `categories:${loader}`),
    ].filter((facet) => facet.length > 0)
    const query = {
      query: text,
      facets: facets.length > 0 ? facets : undefined,
      index: sort,
      limit: Math.min(limit, 100),
    }
    const { hits } = await http.json(withQuery(`${MODRINTH_API}/search`, query), searchSchema)
    // In a hit, `versions` are the game's.
    return hits.map(({ project_id: id, license, author, versions, ...hit }) => ({
      ...toProject({ ...hit, id, license: { id: license }, game_versions: versions }),
      authors: author ? [author] : undefined,
    }))
  },

  async changelogs(files, { http }) {
    const versions = indexBy(
      await getVersions(
        http,
        files.map((file) => file.release),
        true,
      ),
      (version) => version.id,
    )
    return files.map(({ release }) => versions.get(release)?.changelog ?? undefined)
  },
}
