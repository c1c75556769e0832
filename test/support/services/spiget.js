import { jarOf } from '../archives.js'
import { reply } from '../internet.js'

const API = 'api.spiget.org/v2'

/** A synthetic Spiget: no hashes, oldest first unless sorted, and a CDN that keeps only the newest file. */
export function serveSpiget(internet) {
  const resources = new Map()
  const versions = []
  const missing = () => reply(404, { error: 'resource not found' })

  internet.route(`GET ${API}/resources/:id`, (_, id) => resources.get(id) ?? missing())
  internet.route(`GET ${API}/resources/:id/versions`, ({ url }, id) => {
    const [size, page] = ['size', 'page'].map((name) => Number(url.searchParams.get(name)))
    const all = versions.filter(({ resource }) => String(resource) === id)
    if (url.searchParams.get('sort') === '-releaseDate') all.reverse()
    return reply(200, all.slice((page - 1) * size, page * size), {
      'x-page-count': Math.ceil(all.length / size),
    })
  })
  internet.route(`GET ${API}/resources/:id/download`, (_, id) =>
    reply(302, '', { location: `https://cdn.spiget.org/file/spiget-resources/${id}.jar` }),
  )
  internet.route(`GET ${API}/search/resources/:text`, (_, text) => {
    const hits = [...resources.values()].filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
    return hits.length > 0 ? hits : missing()
  })

  function resource(id, fields = {}) {
    const made = {
      id,
      name: `Plugin ${id}`,
      tag: 'A plugin',
      testedVersions: ['1.21'],
      file: { type: '.jar' },
    }
    resources.set(String(id), { ...made, ...resources.get(String(id)), ...fields })
  }

  /** Publishes a version, newer than all before it. The other options are the resource's raw fields. */
  async function add(id, { version = '1.0.0', bytes, ...fields } = {}) {
    const file = bytes ?? (await jarOf(`resource-${id}`, version))
    const published = {
      id: 5000 + versions.length,
      name: version,
      releaseDate: 1_700_000_000 + versions.length,
      resource: id,
    }
    versions.push(published)
    resource(id, { version: { id: published.id }, ...fields })
    const url = `https://cdn.spiget.org/file/spiget-resources/${id}.jar`
    internet.serve(url, file)
    internet.serve(`https://${API}/resources/${id}/versions/${published.id}/download/proxy`, file)
    return { id: published.id, url, bytes: file }
  }

  return { add, resource }
}
