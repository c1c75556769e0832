import { reply } from '../internet.js'
import { firstBroken, formOf, TOKENS, zipOrNothing } from './uploads.js'

const API = 'minecraft.curseforge.com/api'
const TYPES = [
  { id: 615, slug: 'addons' },
  { id: 75125, slug: 'minecraft-1-20' },
  { id: 77784, slug: 'minecraft-1-21' },
  { id: 68441, slug: 'modloader' },
]
/** Each game version's name comes first under a type that modpacks cannot use. */
const VERSIONS = [
  [9994, 1, '1.20.1'],
  [9993, 615, '1.20.1'],
  [9990, 75125, '1.20.1'],
  [11778, 1, '1.21.1'],
  [11779, 77784, '1.21.1'],
  [7499, 68441, 'Fabric'],
  [10150, 68441, 'NeoForge'],
].map(([id, gameVersionTypeID, name]) => ({ id, gameVersionTypeID, name, slug: name.toLowerCase() }))

/** CurseForge's upload service. It accepts the same file twice, and the read service has none before `approve`. */
export function serveCurseForgeUploads(internet, curseforge) {
  const received = []
  const site = { received, approve, takesLoaders: true }
  const route = (signature, handler) =>
    internet.route(signature, (request, ...parts) =>
      request.headers['x-api-token'] === TOKENS.CURSEFORGE_TOKEN
        ? handler(request, ...parts)
        : reply(401, { errorCode: 401, errorMessage: 'You must provide an API token.' }),
    )

  route(`GET ${API}/game/versions`, () => VERSIONS)
  route(`GET ${API}/game/version-types`, () => TYPES)
  route(`POST ${API}/projects/:id/upload-file`, async (request, projectId) => {
    const project = curseforge.mods.find(({ id }) => String(id) === projectId)
    if (!project) return undefined
    const parts = await formOf(request)
    const { json: metadata = {} } = parts.find(({ name }) => name === 'metadata') ?? {}
    const { filename, bytes } = parts.find(({ name }) => name === 'file') ?? {}
    const zip = bytes && (await zipOrNothing(bytes))
    const { parentFileID, gameVersions } = metadata
    const broken = firstBroken({
      'file is a zip': zip,
      'changelog is given': typeof metadata.changelog === 'string',
      'releaseType is a name': ['release', 'beta', 'alpha'].includes(metadata.releaseType),
      'relations are not empty': metadata.relations?.projects?.length !== 0,
      'gameVersions are given without a parent, and only then': parentFileID
        ? !gameVersions
        : gameVersions?.length > 0,
      'the parent is a main file of this project':
        !parentFileID ||
        received.some((file) => file.id === parentFileID && file.project === project && !file.parentFileID),
      'a main file has a manifest': parentFileID || zip?.files.has('manifest.json'),
    })
    if (broken) return reply(400, { errorCode: 1002, errorMessage: broken })
    const usable = VERSIONS.filter(
      ({ gameVersionTypeID: type }) => type > 70_000 || (site.takesLoaders && type === 68441),
    )
    const unfit = gameVersions?.find((wanted) => !usable.some(({ id }) => id === wanted))
    if (unfit) return reply(400, { errorCode: 1009, errorMessage: `Invalid game version ID: ${unfit}` })
    received.push({ ...metadata, id: 7_000_001 + received.length, project, filename, bytes })
    return { id: received.at(-1).id }
  })

  /** Ends the review of all files. An additional file has no game version, so no list by version shows it. */
  async function approve() {
    for (const { id, project, filename, bytes, gameVersions = [] } of received) {
      if (curseforge.files.some((file) => file.id === id)) continue
      const games = VERSIONS.filter((version) => gameVersions.includes(version.id)).map(({ name }) => name)
      await curseforge.add(project.slug, { project, filename, bytes, games, tags: [], fields: { id } })
    }
  }

  return site
}
