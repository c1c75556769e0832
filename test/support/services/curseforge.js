import { hash, jarOf } from '../archives.js'
import { reply } from '../internet.js'

export const CURSEFORGE_KEY = '$2a$10$test-key'

const API = 'api.curseforge.com/v1'
const LOADERS = { Forge: 1, Fabric: 4, Quilt: 5, NeoForge: 6 }
const TYPES = { release: 1, beta: 2, alpha: 3 }

/** A synthetic CurseForge with the real one's traps: a key for the CDN too, paging, unescaped addresses. */
export function serveCurseForge(internet) {
  const mods = []
  const files = []
  const downloads = new Map()
  const filesOf = (modId) =>
    files
      .filter((file) => file.modId === modId)
      .sort((a, b) => Date.parse(b.fileDate) - Date.parse(a.fileDate))
  const route = (signature, handler) =>
    internet.route(signature, (request, ...parts) =>
      request.headers['x-api-key'] === CURSEFORGE_KEY ? handler(request, ...parts) : reply(403),
    )
  const bulk = (ids, find) =>
    ids.length === 0 ? reply(400) : { data: ids.flatMap((id) => find(id) ?? []).reverse() }

  function describe(mod) {
    const rows = new Map()
    for (const { id, fileName, releaseType, gameVersions } of filesOf(mod.id).reverse()) {
      const loaders = gameVersions.flatMap((tag) => LOADERS[tag] ?? [])
      for (const gameVersion of gameVersions.filter((tag) => /^[\d.]+$/.test(tag))) {
        for (const modLoader of loaders.length > 0 ? loaders : [undefined]) {
          rows.set(`${gameVersion} ${releaseType} ${modLoader}`, {
            gameVersion,
            fileId: id,
            filename: fileName,
            releaseType,
            modLoader,
          })
        }
      }
    }
    return { ...mod, latestFilesIndexes: [...rows.values()].reverse() }
  }

  function page({ url }, all) {
    const index = Number(url.searchParams.get('index') ?? 0)
    const pageSize = Math.min(50, Number(url.searchParams.get('pageSize') ?? 50))
    const data = all.slice(index, index + pageSize)
    return { data, pagination: { index, pageSize, resultCount: data.length, totalCount: all.length } }
  }

  route(`GET ${API}/mods/search`, (request) => {
    const { slug, classId, searchFilter = '' } = Object.fromEntries(request.url.searchParams)
    const hits = mods.filter(
      (mod) => (!slug || mod.slug === slug) && (!classId || mod.classId === Number(classId)),
    )
    return page(request, hits.filter((mod) => mod.slug.includes(searchFilter.toLowerCase())).map(describe))
  })
  route(`POST ${API}/mods`, ({ json }) =>
    bulk(json.modIds, (id) => mods.filter((mod) => mod.id === id).map(describe)),
  )
  route(`POST ${API}/mods/files`, ({ json }) =>
    bulk(json.fileIds, (id) => files.find((file) => file.id === id)),
  )
  route(`GET ${API}/mods/:mod/files`, (request, modId) => {
    const game = request.url.searchParams.get('gameVersion')
    return page(
      request,
      filesOf(Number(modId)).filter((file) => !game || file.gameVersions.includes(game)),
    )
  })
  route(`GET ${API}/mods/:mod/files/:file/changelog`, (_, _mod, id) => ({
    data: `<p>Changes in file ${id}</p>`,
  }))
  route(`POST ${API}/fingerprints/432`, ({ json }) => {
    const matches = files.filter((file) => json.fingerprints.includes(file.fileFingerprint))
    return {
      data: { exactMatches: matches.map((file) => ({ id: file.modId, file })), unmatchedFingerprints: null },
    }
  })
  route('GET edge.forgecdn.net/*', ({ url }) =>
    url.pathname.includes('+')
      ? reply(403)
      : reply(302, '', { location: `https://mediafilez.forgecdn.net${url.pathname}` }),
  )
  internet.route('GET mediafilez.forgecdn.net/*', (_, path) => downloads.get(path))

  function project(slug, fields = {}) {
    const { classId = 6 } = fields
    const find = () => mods.find((mod) => mod.slug === slug && mod.classId === classId)
    if (!find()) {
      const links = { websiteUrl: `https://www.curseforge.com/minecraft/mc-mods/${slug}` }
      mods.push({
        id: 1000 + mods.length,
        slug,
        name: slug,
        summary: `About ${slug}`,
        classId,
        isAvailable: true,
        links,
        authors: [{ name: 'someone' }],
      })
    }
    return Object.assign(find(), fields)
  }

  /** Publishes a file, newer than all before it. `tags` are loaders and sides; `fields` are raw. */
  async function add(slug, options = {}) {
    const {
      version = '1.0.0',
      type = 'release',
      games = ['1.21.1'],
      tags = ['Fabric'],
      requires = [],
      breaks = [],
    } = options
    const bytes = options.bytes ?? (await jarOf(slug, `${version}+cf`))
    const modId = project(slug, options.project).id
    const id = 5_000_001 + files.length
    const filename = options.filename ?? `${slug}-${version}.jar`
    const path = `files/${Math.floor(id / 1000)}/${id % 1000}/${filename}`
    const relation = (relationType) => (other) => ({ modId: project(other).id, relationType })
    const published = {
      id,
      modId,
      displayName: `${slug} ${version}`,
      fileName: filename,
      releaseType: TYPES[type],
      isAvailable: true,
      fileDate: new Date(Date.UTC(2025, 0, 1, files.length)).toISOString(),
      fileLength: bytes.length,
      fileFingerprint: options.fingerprint ?? fingerprint(bytes),
      hashes: [
        { algo: 2, value: hash('md5', bytes) },
        { algo: 1, value: hash('sha1', bytes) },
      ],
      downloadUrl: options.restricted ? null : `https://edge.forgecdn.net/${path}`,
      gameVersions: [...tags, ...games],
      dependencies: [...requires.map(relation(3)), ...breaks.map(relation(5))],
      ...options.fields,
    }
    files.push(published)
    downloads.set(path, bytes)
    return { id, projectId: modId, filename, bytes, published }
  }

  return { add, project, mods, files }
}

/** MurmurHash2 in BigInt arithmetic, so that it shares no slip with the product's. */
function fingerprint(bytes) {
  const kept = Buffer.from(bytes.filter((byte) => ![9, 10, 13, 32].includes(byte)))
  const times = (value) => BigInt.asUintN(32, value * 0x5bd1e995n)
  const tail = kept.length % 4
  let state = 1n ^ BigInt(kept.length)
  for (let offset = 0; offset < kept.length - tail; offset += 4) {
    const word = times(BigInt(kept.readUInt32LE(offset)))
    state = times(state) ^ times(word ^ (word >> 24n))
  }
  if (tail > 0) state = times(state ^ BigInt(kept.readUIntLE(kept.length - tail, tail)))
  state = times(state ^ (state >> 13n))
  return Number(state ^ (state >> 15n))
}
