import { hash, jarOf } from '../archives.js'
import { reply } from '../internet.js'

const API = 'api.modrinth.com/v2'

/** A synthetic Modrinth with the real one's traps: unordered bulk replies, empty 404s, unlisted versions. */
export function serveModrinth(internet) {
  const projects = []
  const versions = []
  const idOf = (prefix, index) => prefix + String(index).padStart(7, '0')
  const findProject = (name) => projects.find(({ id, slug }) => id === name || slug === name.toLowerCase())
  const versionsOf = (id) => versions.filter((version) => version.project_id === id)
  const newestFirst = (list) =>
    list.toSorted((a, b) => Date.parse(b.date_published) - Date.parse(a.date_published))
  const holding = (wanted) =>
    versions.findLast(({ files }) => files.some(({ hashes }) => Object.values(hashes).includes(wanted)))
  const listParameter = ({ url }, name) => JSON.parse(url.searchParams.get(name) ?? '[]')
  const overlaps = (wanted = [], has) => wanted.length === 0 || wanted.some((item) => has.includes(item))
  const describe = (project) => ({
    ...project,
    versions: versionsOf(project.id).map(({ id }) => id),
    game_versions: [...new Set(versionsOf(project.id).flatMap((version) => version.game_versions))],
    loaders: [...new Set(versionsOf(project.id).flatMap((version) => version.loaders))],
  })
  const byHash = (hashes, find) =>
    Object.fromEntries(hashes.map((one) => [one, find(one)]).filter(([, found]) => found))

  internet.route(`GET ${API}/project/:name`, (_, name) => findProject(name) && describe(findProject(name)))
  internet.route(`GET ${API}/projects`, (request) =>
    [...new Set(listParameter(request, 'ids').flatMap((name) => findProject(name) ?? []))]
      .map(describe)
      .reverse(),
  )
  internet.route(`GET ${API}/project/:name/version`, (request, name) => {
    if (!findProject(name)) return undefined
    return newestFirst(versionsOf(findProject(name).id))
      .filter(({ status }) => status !== 'unlisted')
      .filter((version) => overlaps(listParameter(request, 'game_versions'), version.game_versions))
      .filter((version) => overlaps(listParameter(request, 'loaders'), version.loaders))
  })
  internet.route(`GET ${API}/versions`, (request) => {
    const ids = listParameter(request, 'ids')
    if (ids.some((id) => !/^[0-9A-Za-z]+$/.test(id)))
      return reply(400, { error: 'invalid_input', description: 'Bad id' })
    return versions.filter(({ id }) => ids.includes(id)).reverse()
  })
  internet.route(`GET ${API}/version_file/:hash`, (_, wanted) => holding(wanted))
  internet.route(`POST ${API}/version_files`, ({ json }) => byHash(json.hashes, holding))
  internet.route(`POST ${API}/version_files/update`, ({ json }) =>
    byHash(json.hashes, (wanted) =>
      newestFirst(versionsOf(holding(wanted)?.project_id)).find(
        (version) =>
          overlaps(json.game_versions, version.game_versions) &&
          overlaps(json.loaders, version.loaders) &&
          overlaps(json.version_types, [version.version_type]),
      ),
    ),
  )
  internet.route(`GET ${API}/search`, (request) => {
    const query = (request.url.searchParams.get('query') ?? '').toLowerCase()
    const has = (project, [name, value]) =>
      ({
        project_type: [project.project_type],
        versions: project.game_versions,
        categories: project.loaders,
      })[name].includes(value)
    const hits = projects
      .map(describe)
      .filter(({ slug, title }) => `${slug} ${title}`.toLowerCase().includes(query))
      .filter((project) =>
        listParameter(request, 'facets').every((any) => any.some((facet) => has(project, facet.split(':')))),
      )
      .map(({ id, license, game_versions, ...hit }) => ({
        ...hit,
        project_id: id,
        license: license.id,
        versions: game_versions,
        author: 'someone',
      }))
    return {
      hits: hits.slice(0, Number(request.url.searchParams.get('limit') ?? 10)),
      total_hits: hits.length,
    }
  })

  function project(slug, fields = {}) {
    if (!findProject(slug)) {
      const sides = { client_side: 'required', server_side: 'required' }
      projects.push({
        id: idOf('P', projects.length),
        slug,
        title: slug,
        description: `About ${slug}`,
        project_type: 'mod',
        license: { id: 'MIT' },
        downloads: 1,
        ...sides,
      })
    }
    return Object.assign(findProject(slug), fields)
  }

  /** Publishes a version, newer than all before it. `requires` and `breaks` take slugs; `fields` are raw. */
  async function add(slug, options = {}) {
    const {
      version = '1.0.0',
      type = 'release',
      games = ['1.21.1'],
      loaders = ['fabric'],
      requires = [],
      breaks = [],
    } = options
    const bytes = options.bytes ?? (await jarOf(slug, version))
    const projectId = project(slug, options.project).id
    const id = idOf('V', versions.length)
    const filename = options.filename ?? `${slug}-${version}.jar`
    const url = `https://cdn.modrinth.com/data/${projectId}/versions/${id}/${encodeURIComponent(filename)}`
    const hashes = { sha1: hash('sha1', bytes), sha512: hash('sha512', bytes) }
    const relation = (dependency_type) => (other) => ({
      project_id: project(other).id,
      version_id: null,
      file_name: null,
      dependency_type,
    })
    const published = {
      id,
      project_id: projectId,
      name: `${slug} ${version}`,
      version_number: version,
      version_type: type,
      status: 'listed',
      changelog: `Changes in ${version}`,
      date_published: new Date(Date.UTC(2025, 0, 1, versions.length)).toISOString(),
      game_versions: games,
      loaders,
      files: [{ url, filename, size: bytes.length, primary: true, file_type: null, hashes }],
      dependencies: [...requires.map(relation('required')), ...breaks.map(relation('incompatible'))],
      ...options.fields,
    }
    versions.push(published)
    internet.serve(url, bytes)
    return { id, projectId, url, filename, bytes, hashes, published }
  }

  return { add, project, projects, versions }
}
