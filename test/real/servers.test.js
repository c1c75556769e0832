import { describe, expect, test } from 'vitest'
import { errorOf, fakeJava } from '../install/support.js'
import { codesOf, listOf, versionsOf } from '../servers/support.js'
import { hash, jarOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { data, hasData } from './data.js'

const HEAD =
  'name: demo\nversion: 1.0.0\nminecraft: 1.21.8\npaper: recommended\nalsoaccept: { minecraft: ["1.21"] }\n'

const recorded = (name) => data.json(`responses/${name}.json`)

/**
 * Serves the recorded replies. The files that they describe were not recorded, so each gets a stand-in
 * with that stand-in's size and hash. A list that was not recorded is made of its recorded items.
 */
async function replay() {
  const world = await createWorld()
  const { internet } = world
  const get = (address, answer) => internet.route(`GET ${address}`, () => answer)
  async function standIn(url) {
    const bytes = await jarOf(url.split('/').at(-1))
    internet.serve(url, bytes)
    return { size: bytes.length, sha256: hash('sha256', bytes) }
  }

  const manifest = recorded('mojang/version-manifest-v2')
  get('piston-meta.mojang.com/mc/game/version_manifest_v2.json', manifest)
  get('piston-meta.mojang.com/v1/packages/*', recorded('mojang/version-1.21.1'))

  const build = recorded('paper/build-1.21.8-60')
  const jar = build.downloads['server:default']
  const { size, sha256 } = await standIn(jar.url)
  Object.assign(jar, { size, checksums: { sha256 } })
  get('fill.papermc.io/v3/projects/paper/versions', recorded('paper/versions-with-alphas'))
  get('fill.papermc.io/v3/projects/paper/versions/1.21.8/builds', [build])
  get('fill.papermc.io/v3/projects/paper/versions/1.21.9/builds', [recorded('paper/build-1.21.9-49-alpha')])

  const version = recorded('hangar/version-maintenance-5.1.0-reduced')
  const hosted = await standIn(version.downloads.PAPER.downloadUrl)
  Object.assign(version.downloads.PAPER.fileInfo, { sizeBytes: hosted.size, sha256Hash: hosted.sha256 })
  const hangar = 'hangar.papermc.io/api/v1/projects/Maintenance'
  get(hangar, { name: 'Maintenance', namespace: { owner: 'kennytv', slug: 'Maintenance' } })
  get(`${hangar}/versions/5.1.0`, version)

  const resource = recorded('spiget/resource-9089-external')
  const [old] = recorded('spiget/versions-9089-one-item')
  get('api.spiget.org/v2/resources/9089', resource)
  get('api.spiget.org/v2/resources/9089/versions', [{ ...old, id: resource.version.id }, old])
  // The one recorded resource is hosted elsewhere, so a copy of it plays a hosted one.
  get('api.spiget.org/v2/resources/1', {
    ...resource,
    id: 1,
    name: 'Hosted',
    file: { type: '.jar' },
    version: old,
  })
  get('api.spiget.org/v2/resources/1/versions', [old])
  await standIn('https://api.spiget.org/v2/resources/1/download')

  const essentials = recorded('github/release-latest-essentialsx')
  for (const asset of essentials.assets) {
    const file = await standIn(asset.browser_download_url)
    Object.assign(asset, { size: file.size, digest: `sha256:${file.sha256}` })
  }
  get('api.github.com/repos/EssentialsX/Essentials/releases', [essentials])
  get('api.github.com/repos/TISUnion/PrimeBackup/releases', recorded('github/releases-primebackup'))

  const catalogue = recorded('mcdr/everything-slim-subset')
  for (const { asset } of Object.values(catalogue.plugins).flatMap(
    ({ release }) => release?.releases[0] ?? [],
  )) {
    const file = await standIn(asset.browser_download_url)
    Object.assign(asset, { size: file.size, hash_sha256: file.sha256 })
  }
  get('raw.githubusercontent.com/MCDReforged/PluginCatalogue/meta/everything_slim.json', catalogue)

  const worldguard = recorded('curseforge/mod-worldguard-plugin').data
  const { fileName, gameVersions, displayName } = worldguard.latestFiles[0]
  const project = { id: worldguard.id, name: worldguard.name, classId: worldguard.classId }
  await world.curseforge.add(worldguard.slug, {
    project,
    filename: fileName,
    fields: { gameVersions, displayName },
  })
  await world.modrinth.add('luckperms', { games: ['1.21.8'], loaders: ['bukkit', 'paper'] })

  return { ...world, plugins: (...entries) => world.project(HEAD + listOf('plugins', entries)) }
}

describe.skipIf(!hasData)('with recorded replies', () => {
  test.skipIf(process.platform === 'win32')(
    'a Paper pack with a plugin from each source locks, builds, installs and is healthy',
    async () => {
      const project = (await replay()).plugins(
        'modrinth:luckperms',
        'curseforge:worldguard',
        'hangar:Maintenance@5.1.0',
        'spigot:1',
        'github:EssentialsX/Essentials@2.21.2: { asset: "EssentialsX-*.jar" }',
        'mcdr:where_is',
        'team:m_homes',
      )
      const homes = await jarOf('homes')
      project.write({ 'repo/homes.jar': homes })
      project.define(project.text('packmaker.yml').replace('team:m_homes', 'team:m_homes'))
      await project.ok('remote add team repo')
      expect(new Set(codesOf(await project.result('lock')))).toEqual(new Set(['NO_GAME_VERSIONS']))
      await project.ok('build all --frozen')
      await project.ok('install --into live --side server --runtime', { env: fakeJava() })

      expect(project.list('live').filter((path) => !path.startsWith('.packwright/'))).toEqual([
        'mcdr/config.yml',
        'mcdr/permission.yml',
        'mcdr/plugins/MinecraftDataAPI-v1.6.1.mcdr',
        'mcdr/plugins/WhereIs-v2.2.2.mcdr',
        'mcdr/requirements.txt',
        'paper.jar',
        'plugins/EssentialsX-2.21.2.jar',
        'plugins/Hosted-201-b354.jar',
        'plugins/Maintenance-Paper-5.1.0.jar',
        'plugins/homes.jar',
        'plugins/luckperms-1.0.0.jar',
        'plugins/worldguard-bukkit-7.0.12-dist.jar',
      ])
      expect(project.text('live/mcdr/requirements.txt')).toContain(
        'hjson\nmcdreforged\nmcdreforged>=2.0.0b3\n',
      )
      await project.ok('doctor live', { env: fakeJava() })
    },
  )

  test.for([
    ['spigot:9089', 'List github:EssentialsX/Essentials@2.21.2 instead.'],
    ['github:EssentialsX/Essentials', 'asset: "EssentialsX-*.jar"'],
    ['github:TISUnion/PrimeBackup', 'Name its file with `asset:`'],
    ['mcdr:hitokoto', 'Remove it'],
  ])('%s says what to do', async ([entry, hint]) => {
    expect((await errorOf((await replay()).plugins(entry), 'lock')).hint).toContain(hint)
  })

  test('a digest from GitHub saves the download', async () => {
    const { plugins, internet } = await replay()
    const project = plugins('github:TISUnion/PrimeBackup: { asset: "*.pyz", into: mcdr/plugins }')
    await project.ok('lock')
    expect(versionsOf(project)).toEqual({ 'TISUnion/PrimeBackup': 'v1.13.1' })
    expect(internet.requestsTo('/download/')).toEqual([])
  })

  test('a game version with only alpha builds needs `latest`', async () => {
    const project = (await replay()).project(HEAD.replace('1.21.8', '1.21.9'))
    expect(await errorOf(project, 'lock')).toMatchObject({ code: 'NO_STABLE_BUILD' })
  })
})
