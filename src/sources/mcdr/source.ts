import { decodeSegment } from '../../support/urls.ts'
import { matching } from '../matching.ts'
import type { Source } from '../types.ts'
import { type ApiPlugin, getNotes, getPlugin, listPlugins } from './catalogue.ts'
import { MCDR_FOLDER, mcdrCompanions } from './companions.ts'
import { toProject, toRelease } from './model.ts'

const PAGE = /^(?:\/[\w-]+)?\/plugin\/([^/]+)(?:\/release\/([^/]+))?/

/** The plugins of MCDReforged, a Python program that wraps any server. */
export const mcdrSource: Source = {
  name: 'mcdr',
  folder: `${MCDR_FOLDER}/plugins`,

  projects: (refs, { http }) =>
    Promise.all(
      refs.map(async ({ id, slug = '' }) => {
        // Ids have underscores, where every other site's slugs have dashes.
        const plugin = await getPlugin(http, id ?? slug.toLowerCase().replaceAll('-', '_'))
        return plugin && toProject(plugin)
      }),
    ),

  releases: async ({ id }, _wish, { http }) =>
    ((await getPlugin(http, id))?.release?.releases ?? []).map((release) => toRelease(release, id)),

  parseAddress({ hostname, pathname }) {
    const [, slug, release] = (/^(www\.)?mcdreforged\.com$/.test(hostname) && pathname.match(PAGE)) || []
    if (!slug) return undefined
    return { slug: decodeSegment(slug), kind: 'plugin', release: release && decodeSegment(release) }
  },

  async search({ text, kind = 'plugin', sort, limit }, { http }) {
    if (kind !== 'plugin') return []
    const weight = (plugin: ApiPlugin) =>
      (sort === 'updated'
        ? Date.parse(plugin.release?.releases[0]?.created_at ?? '')
        : toProject(plugin).downloads) || 0
    const plugins = (await listPlugins(http)).sort((a, b) => weight(b) - weight(a))
    return matching(plugins.map(toProject), text).slice(0, limit)
  },

  changelogs: (files, { http }) =>
    Promise.all(files.map(({ project, release }) => getNotes(http, project, release))),

  companions: (pack, { reporter }) => mcdrCompanions(pack, reporter),
}
