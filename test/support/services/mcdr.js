import { hash, zipOf } from '../archives.js'

const CATALOGUE = 'raw.githubusercontent.com/MCDReforged/PluginCatalogue/meta'

/** A synthetic MCDR catalogue. */
export function serveMcdr(internet) {
  const plugins = {}
  internet.route(`GET ${CATALOGUE}/everything_slim.json`, () => ({ plugins }))
  internet.route(`GET ${CATALOGUE}/:id/release.json`, (_, id) => plugins[id]?.release)

  function plugin(id) {
    plugins[id] ??= { plugin: { id, authors: ['Team'] }, meta: null, release: null, repository: null }
    return plugins[id]
  }

  /** Publishes a release, newer than all before it. */
  async function add(
    id,
    { version = '1.0.0', prerelease = false, hashed = true, dependencies = {}, requirements = [] } = {},
  ) {
    const meta = { id, name: id, version, dependencies, requirements, description: { en_us: `About ${id}` } }
    const bytes = await zipOf({ 'mcdreforged.plugin.json': meta, [`${id}/__init__.py`]: '' })
    const name = `${id}-v${version}.mcdr`
    const url = `https://github.com/Team/${id}/releases/download/v${version}/${name}`
    internet.serve(url, bytes)
    const earlier = plugin(id).release?.releases ?? []
    const release = {
      tag_name: `v${version}`,
      description: `Changes in ${version}`,
      created_at: new Date(Date.UTC(2025, 0, 1, earlier.length)).toISOString(),
      prerelease,
      asset: {
        name,
        size: bytes.length,
        browser_download_url: url,
        hash_sha256: hashed ? hash('sha256', bytes) : null,
      },
      meta,
    }
    Object.assign(plugin(id), { meta, release: { releases: [release, ...earlier] } })
    return { url, bytes }
  }

  return { add, plugin, plugins }
}
