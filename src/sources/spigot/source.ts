import type { Download } from '../../store/download.ts'
import { unresolvedError } from '../../support/errors.ts'
import { decodeSegment } from '../../support/urls.ts'
import { readPages } from '../paging.ts'
import type { Source, SourceContext, SourceIds } from '../types.ts'
import { currentFileUrl, getResource, getVersions, proxiedFileUrl, searchResources } from './api.ts'
import { resourceIdOf, toProject, toRelease } from './model.ts'

const PAGE = /^\/resources\/([^/]+)/
const SORT_FIELDS = { relevance: '-downloads', downloads: '-downloads', updated: '-updateDate' }
const ELSEWHERE_HINT = 'If the plugin is also on Hangar, Modrinth or GitHub, take it from there.'

export const spigotSource: Source = {
  name: 'spigot',

  projects: (refs, { http }) =>
    Promise.all(
      refs.map(async ({ id, slug = '' }) => {
        const number = resourceIdOf(id ?? slug)
        const resource = number === undefined ? undefined : await getResource(http, number)
        return resource && toProject(resource)
      }),
    ),

  async releases(project, _wish, { http, sources }) {
    const versions = await readPages((page) => getVersions(http, project.id, page))
    return versions.map((version) => toRelease(version, project, sources))
  },

  shortlists: (queries, { http, sources }) =>
    Promise.all(
      queries.map(async ({ project }) =>
        (await getVersions(http, project.id, 0)).items.map((version) => toRelease(version, project, sources)),
      ),
    ),

  locate: (files, context) => Promise.all(files.map((file) => locate(file, context))),

  parseAddress({ hostname, pathname }) {
    const [, segment = ''] = (/^(www\.)?spigotmc\.org$/.test(hostname) && pathname.match(PAGE)) || []
    const id = resourceIdOf(segment)
    if (!id) return undefined
    return { slug: /^[\w.-]+$/.test(decodeSegment(segment)) ? decodeSegment(segment) : id, kind: 'plugin' }
  },

  async search({ text, kind = 'plugin', loaders = [], sort = 'relevance', limit }, { http }) {
    const runsThem =
      loaders.length === 0 || loaders.some((tag) => ['paper', 'spigot', 'bukkit'].includes(tag))
    if (kind !== 'plugin' || !runsThem || !/[^.\s]/.test(text)) return []
    return (await searchResources(http, text, SORT_FIELDS[sort], limit)).map(toProject)
  },
}

async function locate({ project, release }: SourceIds, { http, reporter }: SourceContext): Promise<Download> {
  const resource = await getResource(http, project)
  if (!resource)
    throw unresolvedError('NO_SUCH_PROJECT', `SpigotMC no longer has resource ${project}.`, ELSEWHERE_HINT)
  if (String(resource.version?.id) === release) return { url: currentFileUrl(project) }
  reporter.warn({
    code: 'OLD_SPIGOT_VERSION',
    message: `The author of ${toProject(resource).slug} has published a newer version, and SpigotMC may refuse to serve the older one.`,
    hint: `\`packwright update\` moves on to it. ${ELSEWHERE_HINT}`,
  })
  return { url: proxiedFileUrl(project, release) }
}
