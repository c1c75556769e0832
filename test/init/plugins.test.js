import { stringify } from 'smol-toml'
import { expect, test } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld } from '../support/world.js'

const pluginJar = (name) => zipOf({ 'plugin.yml': `name: ${name}\nversion: 1.0\nmain: example.Main\n` })

async function mpmProject(world) {
  const { hangar, spigot, github } = servePluginSites(world.internet)
  const files = (tag) => [`EssentialsX-${tag}.jar`, `EssentialsXChat-${tag}.jar`]
  const plugins = {
    worldedit: ['modrinth', 'worldedit', await world.modrinth.add('worldedit', { loaders: ['paper'] })],
    Geyser: ['hangar', 'GeyserMC/Geyser', await hangar.add('Geyser')],
    vault: ['spigot', '34315', await spigot.add(34315)],
    Essentials: [
      'github',
      'EssentialsX/Essentials',
      await github.add('EssentialsX/Essentials', { tag: '1.0.0', files: files('1.0.0') }),
    ],
    Own: ['unknown', 'Own', { bytes: await pluginJar('Own'), url: 'unknown://' }],
  }
  await world.modrinth.add('worldedit', { version: '2.0.0', loaders: ['paper'] })
  await hangar.add('Geyser', { version: '2.0.0' })
  await github.add('EssentialsX/Essentials', { tag: '2.0.0', files: files('2.0.0') })
  const rows = Object.entries(plugins)
  const pins = rows.map(([name, [source, , { bytes, url }]]) => ({
    ...{ name, source, url, version: '1.0.0', hash: `sha256:${hash('sha256', bytes)}` },
    file: source === 'github' ? 'EssentialsX-1.0.0.jar' : `${name}.jar`,
  }))
  pins[0].hash = `sha512:${hash('sha512', plugins.worldedit[2].bytes)}`
  const here = world.project({
    'old/plugins.toml': stringify({
      minecraft: { version: '1.21.1' },
      plugins: Object.fromEntries(rows.map(([name, [source, id]]) => [name, { source, id }])),
    }),
    'old/plugins.lock': stringify({ plugin: pins }),
    'old/plugins/Own.jar': plugins.Own[2].bytes,
    'old/plugins/worldedit.jar': plugins.worldedit[2].bytes,
  })
  return { here, bytes: rows.map(([, [, , { bytes }]]) => bytes) }
}

test.each(['--offline', '--retries=0'])(
  'with %s, mpm’s plugins keep their sources and files',
  async (flag) => {
    const { here, bytes } = await mpmProject(await createWorld())
    const { pack } = await here.result(`init --from old ${flag}`)
    expect(pack.loader).toEqual({ name: 'paper', version: 'recommended' })
    await here.ok('lock')
    expect(
      Object.values(here.locked())
        .map(({ source }) => source)
        .sort(),
    ).toEqual(['github', 'hangar', 'modrinth', 'path', 'spigot'])
    const { artifacts } = await here.result('build server-full --frozen')
    const { files } = await here.zip(artifacts[0].path)
    const built = [...files].filter(([path]) => path.startsWith('plugins/'))
    expect(built.map(([, jar]) => hash('sha1', jar)).sort()).toEqual(
      bytes.map((jar) => hash('sha1', jar)).sort(),
    )
  },
)

test('without mpm’s lock, the plugins are resolved', async () => {
  const world = await createWorld()
  await servePluginSites(world.internet).hangar.add('Geyser')
  const here = world.project({
    'plugins.toml':
      '[minecraft]\nversion = "1.21.1"\n[plugins]\ngeyser = { source = "hangar", id = "GeyserMC/Geyser" }\n',
  })
  await here.ok('init --from plugins.toml')
  expect(here.locked().Geyser).toMatchObject({ source: 'hangar', version: '1.0.0' })
})

test('a Paper server’s plugins are linked by their bytes, never by their name alone', async () => {
  const { project, modrinth, internet } = await createWorld()
  const { hangar } = servePluginSites(internet)
  const maintenance = await hangar.add('maintenance')
  // The name in that jar's plugin.yml.
  hangar.project('maintenance', { name: 'm_maintenance' })
  await hangar.add('Namesake')
  const here = project({
    'paper-1.21.1-99.jar': '',
    'plugins/WorldEdit.jar': (await modrinth.add('worldedit', { loaders: ['paper'] })).bytes,
    'plugins/maintenance.jar': maintenance.bytes,
    'plugins/private-build.jar': await pluginJar('Namesake'),
    'plugins/WorldEdit/config.yml': 'limit: 5\n',
    'plugins/LuckPerms/luckperms-h2.mv.db': '',
    'plugins/.paper-remapped/WorldEdit.jar': '',
  })
  expect((await here.result('init sky --from .')).pack.loader).toEqual({ name: 'paper', version: '99' })
  expect(here.json('sky/packmaker.lock.json').entries).toMatchObject([
    { source: 'hangar', path: 'plugins/maintenance.jar' },
    { slug: 'namesake', source: 'path', path: 'plugins/private-build.jar' },
    { slug: 'worldedit', source: 'modrinth', path: 'plugins/WorldEdit.jar' },
  ])
  expect(here.list('sky/server-overrides')).toEqual(['plugins/WorldEdit/config.yml'])
})
