import { hash } from '../archives.js'
import { reply } from '../internet.js'

/** Newest first, with the Java that each needs. */
const GAMES = {
  26.2: 25,
  26.1: 25,
  '1.21.10': 21,
  '1.21.4': 21,
  '1.21.1': 21,
  1.21: 21,
  '1.20.4': 17,
  '1.20.3': 17,
  '1.20.1': 17,
  '1.18.2': 17,
  '1.17.1': 16,
  '1.16.5': 8,
  '1.12.2': 8,
  '1.7.10': 8,
}

const FORGE = {
  '1.7.10': ['1.7.10-10.13.2.1291', '1.7.10-10.13.4.1614-1.7.10'],
  '1.12.2': ['1.12.2-14.23.5.2847', '1.12.2-14.23.5.2859'],
  '1.16.5': ['1.16.5-36.2.5', '1.16.5-36.2.34'],
  '1.17.1': ['1.17.1-37.1.1'],
  '1.20.1': ['1.20.1-47.3.11', '1.20.1-47.4.10', '1.20.1-47.4.23'],
  '1.20.3': ['1.20.3-49.0.2'],
  26.1: ['26.1-62.0.9'],
}

const FORGE_RECOMMENDED = {
  '1.7.10': '10.13.4.1614',
  '1.12.2': '14.23.5.2859',
  '1.16.5': '36.2.34',
  '1.20.1': '47.4.10',
}

/** In upload order, which is not the order of the numbers. */
const NEOFORGE = {
  forge: ['47.1.82', '1.20.1-47.1.106', '1.20.1-47.1.105'],
  neoforge: [
    '21.1.9',
    '21.1.226',
    '21.1.225',
    '21.10.5',
    '21.0.167',
    '26.1.0.0-alpha.2+snapshot-1',
    '26.1.0.3-beta',
    '26.2.0.66',
    '26.2.0.67-beta',
    '0.25w14craftmine.3-beta',
  ],
}

/** What the stand-in for any installer, server jar or tool holds. */
export const standInFor = (url) => Buffer.from(`Stand-in for ${url.replace('https://', '')}`)

/** Synthetic Mojang, Fabric, Quilt, Forge and NeoForge services, and packwiz-installer's releases. */
export function serveRuntimes(internet) {
  const get = (address, handler) =>
    internet.route(`GET ${address}`, typeof handler === 'function' ? handler : () => handler)
  const maven = ({ url }) =>
    url.href.endsWith('.sha1')
      ? Buffer.from(hash('sha1', standInFor(url.href.slice(0, -5))))
      : standInFor(url.href)

  get('piston-meta.mojang.com/mc/game/version_manifest_v2.json', {
    latest: { release: '26.2', snapshot: '26.2' },
    versions: Object.keys(GAMES).map((id) => ({
      id,
      type: 'release',
      url: `https://piston-meta.mojang.com/v1/packages/0/${id}.json`,
    })),
  })
  get('piston-meta.mojang.com/v1/packages/0/:id.json', (_, id) => {
    const url = `https://piston-data.mojang.com/v1/objects/${id}/server.jar`
    const server = { url, sha1: hash('sha1', standInFor(url)), size: standInFor(url).length }
    return { id, javaVersion: { majorVersion: GAMES[id] }, downloads: { server } }
  })

  const games = Object.keys(GAMES)
    .slice(0, -2)
    .map((version) => ({ version, stable: true }))
  for (const base of ['meta.fabricmc.net/v2/versions', 'meta.quiltmc.org/v3/versions']) {
    get(`${base}/game`, games)
    get(`${base}/loader/:game`, () => reply(400, []))
  }
  get('meta.fabricmc.net/v2/versions/loader', [
    { version: '0.19.4', stable: false },
    { version: '0.19.3', stable: true },
    { version: '0.16.10', stable: false },
  ])
  get('meta.fabricmc.net/v2/versions/installer', [{ version: '1.1.2', stable: true }])
  get('meta.quiltmc.org/v3/versions/loader', [{ version: '0.30.1-beta.3' }, { version: '0.30.0' }])
  get('meta.quiltmc.org/v3/versions/installer', [{ version: '0.15.0' }])

  const latest = Object.entries(FORGE).map(([game, builds]) => [
    `${game}-latest`,
    builds.at(-1).split('-')[1],
  ])
  const recommended = Object.entries(FORGE_RECOMMENDED).map(([game, version]) => [
    `${game}-recommended`,
    version,
  ])
  get('files.minecraftforge.net/net/minecraftforge/forge/maven-metadata.json', FORGE)
  get('files.minecraftforge.net/net/minecraftforge/forge/promotions_slim.json', {
    promos: Object.fromEntries([...latest, ...recommended]),
  })
  get('maven.neoforged.net/api/maven/versions/releases/net/neoforged/:artifact', (_, artifact) => ({
    versions: NEOFORGE[artifact],
  }))

  for (const host of [
    'maven.fabricmc.net',
    'maven.quiltmc.org',
    'maven.minecraftforge.net',
    'maven.neoforged.net/releases',
    'piston-data.mojang.com',
    'github.com/packwiz',
  ]) {
    get(`${host}/*`, maven)
  }
}
