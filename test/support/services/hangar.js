import { hash, jarOf } from '../archives.js'
import { reply } from '../internet.js'

const API = 'hangar.papermc.io/api/v1'

/** A synthetic Hangar: small pages, free channel names, and files that are only links. */
export function serveHangar(internet) {
  const projects = []
  const versions = []
  const find = (name) =>
    projects.find(({ id, name: slug }) => [String(id), slug.toLowerCase()].includes(name.toLowerCase()))
  const versionsOf = (name) => versions.filter(({ projectId }) => projectId === find(name)?.id).reverse()

  function paged({ url }, items) {
    const [limit, offset] = ['limit', 'offset'].map((name) => Number(url.searchParams.get(name)))
    if (limit > 25) return reply(400, { message: 'limit is at most 25' })
    return { pagination: { limit, offset, count: items.length }, result: items.slice(offset, offset + limit) }
  }

  internet.route(`GET ${API}/projects`, (request) => {
    const query = request.url.searchParams.get('query').toLowerCase()
    return paged(
      request,
      projects.filter(({ name }) => name.toLowerCase().includes(query)),
    )
  })
  internet.route(`GET ${API}/projects/:name`, (_, name) => find(name))
  internet.route(`GET ${API}/projects/:name/versions/:version`, (_, name, version) =>
    versionsOf(name).find((one) => one.name === version),
  )
  internet.route(`GET ${API}/projects/:name/versions`, (request, name) => {
    const [platform, game] = ['platform', 'platformVersion'].map((key) => request.url.searchParams.get(key))
    if (game && !platform) return reply(400, { message: 'platformVersion needs a platform' })
    const suits = ({ platformDependencies: games }) =>
      !platform || games[platform]?.some((one) => !game || one === game)
    return find(name) && paged(request, versionsOf(name).filter(suits))
  })

  function project(slug, fields = {}) {
    if (!find(slug)) {
      projects.push({
        id: 100 + projects.length,
        name: slug,
        namespace: { owner: 'Team', slug },
        description: `About ${slug}`,
        stats: { downloads: 1 },
        settings: { tags: [], license: { name: 'MIT', type: 'MIT' } },
      })
    }
    return Object.assign(find(slug), fields)
  }

  /** Publishes a version, newer than all before it. `requires` takes slugs, and `offSite` names. */
  async function add(slug, options = {}) {
    const {
      version = '1.0.0',
      channel = 'Release',
      flags = [],
      games = ['1.21.1'],
      platforms = ['PAPER'],
    } = options
    const { requires = [], offSite = [], externalUrl } = options
    const bytes = await jarOf(slug, version)
    const forEach = (make) => Object.fromEntries(platforms.map((platform) => [platform, make(platform)]))
    const hosted = (platform) => {
      const name = `${slug}-${platform.toLowerCase()}-${version}.jar`
      const downloadUrl = `https://hangarcdn.papermc.io/plugins/Team/${slug}/versions/${version}/${platform}/${name}`
      internet.serve(downloadUrl, bytes)
      return {
        fileInfo: { name, sizeBytes: bytes.length, sha256Hash: hash('sha256', bytes) },
        downloadUrl,
        externalUrl: null,
      }
    }
    versions.push({
      projectId: project(slug, options.project).id,
      name: version,
      createdAt: new Date(Date.UTC(2025, 0, 1, versions.length)).toISOString(),
      description: `Changes in ${version}`,
      channel: { name: channel, flags },
      downloads: forEach(externalUrl ? () => ({ fileInfo: null, downloadUrl: null, externalUrl }) : hosted),
      platformDependencies: forEach((platform) => (platform === 'PAPER' ? games : ['3.4'])),
      pluginDependencies: forEach(() => [
        { name: 'Optional', projectId: 9999, required: false, externalUrl: null },
        ...requires.map((name) => ({ name, projectId: project(name).id, required: true, externalUrl: null })),
        ...offSite.map((name) => ({
          name,
          projectId: null,
          required: true,
          externalUrl: 'https://example.org',
        })),
      ]),
    })
    return { bytes }
  }

  return { add, project, versions }
}
