import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { jarOf, zipOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { codesOf } from './packs.js'

const PRISM = {
  'instance.cfg': 'InstanceType=OneSix\r\nname=Sky Forge\r\n',
  'mmc-pack.json': {
    components: [
      { uid: 'net.minecraft', version: '1.21.1' },
      { uid: 'net.fabricmc.fabric-loader', version: '0.19.3' },
    ],
  },
}

const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]))

test.each(['old', 'old/.minecraft', 'old.zip'])(
  'an instance is imported from %s without what is private',
  async (from) => {
    const { project, modrinth } = await createWorld()
    const [sodium, zoom] = [await modrinth.add('sodium'), await modrinth.add('zoom')]
    const files = below('old', {
      ...PRISM,
      ...below('.minecraft', {
        [`mods/${sodium.filename}`]: sodium.bytes,
        [`mods/${zoom.filename}.disabled`]: zoom.bytes,
        'mods/secrets.jar': await jarOf('secrets'),
        'config/sodium.json': '{}',
        'options.txt': 'fov:90',
        'saves/Home/level.dat': '',
        'logs/latest.log': '',
        'launcher_accounts.json': '',
        'servers.dat': '',
      }),
    })
    const here = project({ ...files, 'old.zip': await zipOf(files) })
    const { pack, imported } = await here.result(`init --from ${from}`)
    expect(pack).toEqual({
      title: 'Sky Forge',
      minecraft: '1.21.1',
      loader: { name: 'fabric', version: '0.19.3' },
    })
    expect(imported.leftOut).toEqual(['launcher_accounts.json', 'logs/', 'saves/', 'servers.dat'])
    expect(here.list('overrides')).toEqual(['config/sodium.json', 'options.txt'])
    expect(parse(here.text('packmaker.yml')).mods).toEqual([
      { m_secrets: { path: 'local-files/mods/secrets.jar' } },
      'sodium',
      { zoom: { release: zoom.id, disabled: true } },
    ])
  },
)

test('a server is taken over in place, without worlds, players or passwords', async () => {
  const { project, modrinth } = await createWorld()
  const zoom = await modrinth.add('zoom', { loaders: ['forge'], project: { server_side: 'unsupported' } })
  const here = project({
    'libraries/net/minecraftforge/forge/1.20.1-47.3.11/unix_args.txt': '',
    'libraries/net/minecraftforge/forge/1.20.1-47.4.10/unix_args.txt': '',
    [`mods/${zoom.filename}`]: zoom.bytes,
    'server.properties': 'level-name=realm\r\nrcon.password=12345\r\nmotd=Hi\r\n',
    'config/chat.toml':
      'botToken = "abc.def" # from the portal\nshowToken = true\ntoken = "minecraft:emerald"\n',
    'config/db.json': '{"useToken":true,"password":"two words","url":"mysql://mc:hunter2@db/mc"}',
    'config/db.yml': 'password: hunter2\nwrong-password: That was wrong\n',
    'realm/level.dat': '',
    'realm/datapacks/rules.zip': await zipOf({ 'pack.mcmeta': {} }),
    ...{ 'ops.json': [], 'eula.txt': 'eula=true', 'run.sh': '', 'config/geyser/key.pem': '', '.env': '' },
  })
  const result = await here.result('init --from .')
  expect(result.pack).toMatchObject({ minecraft: '1.20.1', loader: { name: 'forge', version: '47.4.10' } })
  expect(codesOf(result)).toEqual(['SECRETS_REMOVED'])
  expect(here.locked()).toMatchObject({
    zoom: { side: 'both' },
    rules: { path: 'realm/datapacks/rules.zip' },
  })
  expect(here.text('server-overrides/server.properties')).toBe(
    'level-name=realm\r\nrcon.password=\r\nmotd=Hi\r\n',
  )
  expect(here.list('overrides').map((path) => here.text(`overrides/${path}`))).toEqual([
    'botToken = "" # from the portal\nshowToken = true\ntoken = "minecraft:emerald"\n',
    '{"useToken":true,"password":"","url":"mysql://mc:@db/mc"}',
    'password: ""\nwrong-password: That was wrong\n',
  ])
  expect(here.text('server.properties')).toContain('12345')
  expect((await here.result('init --from . --force')).files).toEqual([])
})

test.each([
  [
    { 'minecraftinstance.json': { gameVersion: '1.21.1', baseModLoader: { name: 'fabric-0.19.3-1.21.1' } } },
    '1.21.1 fabric 0.19.3',
  ],
  [
    {
      'instance.json': { id: '1.21.1', launcher: { loaderVersion: { type: 'NeoForge', version: '21.1.9' } } },
    },
    '1.21.1 neoforge 21.1.9',
  ],
  [
    { 'logs/latest.log': '[main/INFO]: Loading Minecraft 1.20.4 with Quilt Loader 0.26.0\n' },
    '1.20.4 quilt 0.26.0',
  ],
  [{ 'fabric-server-mc.1.21.4-loader.0.16.9-launcher.1.0.1.jar': '' }, '1.21.4 fabric 0.16.9'],
  [{ 'forge-1.12.2-14.23.5.2859.jar': '' }, '1.12.2 forge 14.23.5.2859'],
  [
    {
      'libraries/net/neoforged/neoforge/21.1.9/a': '',
      'libraries/net/minecraft/server/1.21.1-20240808.144430/a': '',
    },
    '1.21.1 neoforge 21.1.9',
  ],
  [{ 'version_history.json': { currentVersion: 'git-Paper-196 (MC: 1.20.1)' } }, '1.20.1 paper 196'],
  [{ 'server.jar': await zipOf({ 'version.json': { id: '1.21.4' } }) }, '1.21.4'],
])('the files tell the runtime, case %#', async (files, runtime) => {
  const { pack } = await (await createWorld()).project(files).result('init sky --from . --offline')
  expect([pack.minecraft, ...Object.values(pack.loader ?? {})].join(' ')).toBe(runtime)
})

test('what the files do not tell is asked for', async () => {
  const here = (await createWorld()).project({ 'old/mods/any.jar': await jarOf('any') })
  expect((await here.run('init --from old')).stderr).toContain('--mc-version')
  expect((await here.run('init --from old --mc-version 1.21.1')).stderr).toContain('--modloader')
  here.write({
    'old/mods/one.jar': await zipOf({ 'fabric.mod.json': { schemaVersion: 1, id: 'one', version: '1' } }),
  })
  expect((await here.result('init --from old --mc-version 1.21.1')).pack.loader.name).toBe('fabric')
})

test.skipIf(process.platform === 'win32')('a link out of the folder is reported, not followed', async () => {
  const here = (await createWorld()).project({
    ...below('old', { ...PRISM, 'minecraft/options.txt': '' }),
    'diary.txt': '',
  })
  symlinkSync(here.path('diary.txt'), here.path('old/minecraft/notes.txt'))
  expect(codesOf(await here.result('init --from old'))).toEqual(['LINK_LEFT_OUT'])
  expect(here.list('overrides')).toEqual(['options.txt'])
})
