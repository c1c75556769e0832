import { hash, jarOf } from '../archives.js'
import { reply } from '../internet.js'

const API = 'api.github.com'

export const READER_TOKEN = 'token-that-reads-private-repositories'

/** GitHub's releases, synthetic and read-only: linked pages, assets without a digest, private repositories. */
export function serveGitHubReleases(internet) {
  const repositories = new Map()
  const contents = []
  const get = (path, handler) =>
    internet.route(`GET ${API}/repos/:owner/:name${path}`, (request, owner, name, ...rest) => {
      const found = repositories.get(`${owner}/${name}`.toLowerCase())
      const isVisible =
        found && (!found.private || request.headers.authorization === `Bearer ${READER_TOKEN}`)
      return (isVisible && handler(found, request, ...rest)) || reply(404, { message: 'Not Found' })
    })

  get('', ({ releases, ...details }) => details)
  get('/releases', ({ releases }, { url }) => {
    const [size, page] = ['per_page', 'page'].map((name) => Number(url.searchParams.get(name)))
    const link = page * size < releases.length ? { link: `<https://${API}/next>; rel="next"` } : {}
    return reply(200, releases.slice((page - 1) * size, page * size), link)
  })
  get('/releases/tags/:tag', ({ releases }, _, tag) =>
    releases.find((one) => one.tag_name === tag && !one.draft),
  )
  get('/releases/assets/:id', (_, { headers }, id) =>
    headers.accept === 'application/octet-stream'
      ? reply(302, '', { location: `https://objects.githubusercontent.com/${id}` })
      : { id },
  )
  internet.route('GET objects.githubusercontent.com/:id', (_, id) => contents[id])
  internet.route(`GET ${API}/search/repositories`, ({ url }) => {
    const [word] = url.searchParams.get('q').toLowerCase().split(' ')
    return { items: [...repositories].filter(([name]) => name.includes(word)).map(([, found]) => found) }
  })

  function repository(name, fields = {}) {
    const made = { full_name: name, description: `About ${name}`, license: { spdx_id: 'MIT' }, releases: [] }
    repositories.set(name.toLowerCase(), { ...made, ...repositories.get(name.toLowerCase()), ...fields })
    return repositories.get(name.toLowerCase())
  }

  /** Publishes a release, newer than all before it. `files` are names; the other options are raw fields. */
  async function add(
    name,
    { tag = 'v1.0.0', files = [`${name.split('/')[1]}-${tag}.jar`], digest = true, ...fields } = {},
  ) {
    const { releases, private: isPrivate } = repository(name)
    const assets = []
    for (const file of files) {
      const bytes = await jarOf(file, tag)
      const url = `https://github.com/${name}/releases/download/${tag}/${file}`
      if (!isPrivate) internet.serve(url, bytes)
      const id = contents.push(bytes) - 1
      assets.push({
        id,
        name: file,
        size: bytes.length,
        state: 'uploaded',
        digest: digest ? `sha256:${hash('sha256', bytes)}` : null,
        browser_download_url: url,
      })
    }
    const published_at = new Date(Date.UTC(2025, 0, 1, releases.length)).toISOString()
    releases.unshift({ tag_name: tag, name: '', body: `Changes in ${tag}`, published_at, assets, ...fields })
    return { url: assets[0]?.browser_download_url, bytes: contents[assets[0]?.id] }
  }

  return { add, repository }
}
