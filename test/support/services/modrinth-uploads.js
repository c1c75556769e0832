import { hash } from '../archives.js'
import { reply } from '../internet.js'
import { firstBroken, formOf, TOKENS, zipOrNothing } from './uploads.js'

const API = 'api.modrinth.com/v2'
const GAMES = ['1.21.1', '1.21', '1.20.1']
const LOADERS = ['fabric', 'quilt', 'forge', 'neoforge', 'minecraft']
const DEPENDENCIES = ['minecraft', 'forge', 'neoforge', 'fabric-loader', 'quilt-loader']
const HOSTS = ['cdn.modrinth.com', 'github.com', 'raw.githubusercontent.com']

/** Adds uploading to the synthetic Modrinth. Like the real one, it accepts the same version twice. */
export function serveModrinthUploads(internet, { projects, versions }) {
  const route = (signature, handler) =>
    internet.route(signature, (request, ...parts) =>
      request.headers.authorization === TOKENS.MODRINTH_TOKEN
        ? handler(request, ...parts)
        : reply(401, { error: 'unauthorized', description: 'Invalid credentials' }),
    )
  const refuse = (description) => reply(400, { error: 'invalid_input', description })
  const describe = ({ filename, bytes }, primary) => ({
    url: `https://cdn.modrinth.com/data/uploads/${encodeURIComponent(filename)}`,
    filename,
    primary,
    size: bytes.length,
    hashes: { sha1: hash('sha1', bytes), sha512: hash('sha512', bytes) },
  })

  async function fileRules([data, ...files], projectId) {
    const packs = await Promise.all(
      files.filter(({ filename }) => filename?.endsWith('.mrpack')).map(({ bytes }) => zipOrNothing(bytes)),
    )
    const foreign = versions.filter((other) => other.project_id !== projectId).flatMap((other) => other.files)
    return {
      'data comes first': data.name === 'data',
      'files have a known ending':
        files.length > 0 && files.every(({ filename }) => /\.(mrpack|jar|zip|litemod)$/.test(filename)),
      'no other project has the file': files.every(
        ({ bytes }) => !foreign.some(({ hashes }) => hashes.sha1 === hash('sha1', bytes)),
      ),
      'the mrpack is valid': packs.every(isValidMrpack),
    }
  }

  internet.route(`GET ${API}/tag/game_version`, () =>
    GAMES.map((version) => ({ version, version_type: 'release' })),
  )
  route(`GET ${API}/user`, () => ({ id: 'U0000000' }))
  route(`POST ${API}/version`, async (request) => {
    const parts = await formOf(request)
    const [{ json: data = {} }, ...files] = parts
    const isAmong = (known, list) => list?.length > 0 && list.every((item) => known.includes(item))
    const broken = firstBroken({
      ...(await fileRules(parts, data.project_id)),
      'project_id is an id': projects.some(({ id }) => id === data.project_id),
      'name has 1 to 64 characters': /^.{1,64}$/u.test(data.name ?? ''),
      'version_number is well-formed': /^[a-zA-Z0-9!@$()`.+,_"-]{1,32}$/.test(data.version_number ?? ''),
      'version_type is known': ['release', 'beta', 'alpha'].includes(data.version_type),
      'game_versions are known': isAmong(GAMES, data.game_versions),
      'loaders are known': isAmong(LOADERS, data.loaders),
      'featured and dependencies are given':
        typeof data.featured === 'boolean' && Array.isArray(data.dependencies),
      'changelog fits': (data.changelog ?? '').length <= 65_536,
      'file_parts names the files': String(data.file_parts) === String(files.map(({ name }) => name)),
    })
    if (broken) return refuse(broken)
    versions.push({
      ...data,
      id: `V${String(versions.length).padStart(7, '0')}`,
      status: 'listed',
      date_published: new Date(Date.UTC(2026, 0, 1, versions.length)).toISOString(),
      files: files.map((file) => describe(file, file.name === data.primary_file)),
    })
    return versions.at(-1)
  })
  route(`POST ${API}/version/:id/file`, async (request, id) => {
    const version = versions.find((other) => other.id === id)
    if (!version) return undefined
    const parts = await formOf(request)
    const broken = firstBroken(await fileRules(parts, version.project_id))
    if (broken) return refuse(broken)
    version.files.push(...parts.slice(1).map((file) => describe(file, false)))
    return reply(204)
  })
}

function isValidMrpack(zip) {
  if (!zip?.files.has('modrinth.index.json')) return false
  const { game, files, dependencies } = zip.json('modrinth.index.json')
  const isAllowed = (url) => new URL(url).href === url && HOSTS.includes(new URL(url).host)
  return (
    game === 'minecraft' &&
    Object.keys(dependencies).every((key) => DEPENDENCIES.includes(key)) &&
    (files.length > 0 || zip.names.some((name) => name.startsWith('overrides/'))) &&
    files.every(
      ({ path, hashes, fileSize, downloads }) =>
        !/^\/|\\|\.\./.test(path) &&
        hashes.sha1 &&
        hashes.sha512 &&
        fileSize >= 0 &&
        downloads.every(isAllowed),
    )
  )
}
