import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { jarOf, zipOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { byPath, CLIENT, codesOf, indexed, indexOf, mrpackOf } from './packs.js'

const BUILT = 'dist/sky-forge-2.0.0.mrpack'

async function samplePack({ modrinth, internet }) {
  const hud = {
    filename: 'hud.jar',
    url: 'https://github.com/team/hud/releases/download/v1/hud-1.jar',
    bytes: await jarOf('hud'),
  }
  internet.serve(hud.url, hud.bytes)
  const files = [
    indexed(await modrinth.add('sodium', { filename: 'sodium-fabric-0.6.jar' }), { env: CLIENT }),
    indexed(await modrinth.add('zoom', { project: { server_side: 'unsupported' } })),
    indexed(await modrinth.add('emi'), { env: { client: 'optional', server: 'required' } }),
    indexed(await modrinth.add('spark'), {
      path: 'mods/spark.jar.disabled',
      env: { client: 'optional', server: 'optional' },
    }),
    indexed(await modrinth.add('faithful', { filename: 'f.zip', loaders: ['minecraft'] }), {
      path: 'resourcepacks/f.zip',
    }),
    indexed(await modrinth.add('terralith', { filename: 't.zip' }), { path: 'config/paxi/datapacks/t.zip' }),
    indexed(hud),
  ]
  await modrinth.add('sodium', { version: '2.0.0' })
  return files
}

test.each(['--offline', '--retries=0'])('with %s, an mrpack builds again as it was', async (flag) => {
  const world = await createWorld()
  const files = await samplePack(world)
  const layers = {
    'icon.png': 'icon',
    'overrides/config/a.txt': 'common\r\n',
    'client-overrides/config/a.txt': 'client',
    'server-overrides/server.properties': 'motd=Hi',
  }
  const here = world.project({ 'in.mrpack': await mrpackOf(files, layers) })
  expect(codesOf(await here.result(`init --from in.mrpack ${flag}`))).toEqual([])
  const build = async () => {
    await here.ok('build mrpack --frozen --offline')
    const built = await here.zip(BUILT)
    expect(byPath(built.json('modrinth.index.json').files)).toEqual(byPath(files))
    for (const [path, text] of Object.entries(layers)) expect(built.text(path)).toBe(text)
  }
  await build()
  expect((await here.result('lock')).changed).toBe(flag === '--offline')
  await build()
})

test('entries have the site’s slugs and only the options that they need, and can be updated', async () => {
  const world = await createWorld()
  const here = world.project({ 'in.mrpack': await mrpackOf(await samplePack(world)) })
  await here.ok('init --from in.mrpack')
  expect(parse(here.text('packmaker.yml'))).toMatchObject({
    mods: [
      { emi: { env: { client: 'optional', server: 'required' } } },
      { hud: { url: expect.stringContaining('github.com'), filename: 'hud.jar' } },
      { sodium: { clientonly: true } },
      { spark: { optional: true, filename: 'spark.jar.disabled' } },
      { zoom: { clientonly: false } },
    ],
    datapacks: [{ terralith: { into: 'config/paxi/datapacks' } }],
  })
  await here.ok('update')
  expect(here.locked().sodium).toMatchObject({ version: '2.0.0', side: 'client' })
})

test('embedded jars are identified in bulk, and the rest are kept in the project', async () => {
  const { project, modrinth, curseforge, internet } = await createWorld()
  const [lithium, jei] = [await modrinth.add('lithium'), await curseforge.add('jei', { restricted: true })]
  const own = await jarOf('tweaks')
  const here = project({
    'in.mrpack': await mrpackOf([], {
      'overrides/mods/renamed.jar': lithium.bytes,
      [`client-overrides/mods/${jei.filename}`]: jei.bytes,
      'server-overrides/mods/tweaks.jar': own,
    }),
  })
  await here.ok('init --from in.mrpack')
  expect(here.locked()).toMatchObject({
    lithium: { source: 'modrinth', path: 'mods/renamed.jar', side: 'both' },
    jei: { source: 'curseforge', side: 'client' },
    m_tweaks: { source: 'path', side: 'server' },
  })
  expect(internet.requestsTo('fingerprints')).toHaveLength(1)
  expect(here.list('local-files')).toEqual(['mods/tweaks.jar'])
  await here.ok('build bundle --frozen --offline')
})

test('the pack is imported as it is, whatever the site wants added or removed', async () => {
  const { project, modrinth } = await createWorld()
  await modrinth.add('library')
  const first = await modrinth.add('create', { requires: ['library'], breaks: ['rival'] })
  const second = await modrinth.add('create', { version: '2.0.0' })
  const gone = {
    filename: 'gone.jar',
    url: 'https://cdn.modrinth.com/data/Gone0000/versions/Gone0001/gone.jar',
    bytes: Buffer.from('gone'),
  }
  const files = [first, second, gone, await modrinth.add('rival')].map((file) => indexed(file))
  const here = project({ 'in.mrpack': await mrpackOf(files) })
  expect(codesOf(await here.result('init --from in.mrpack'))).toEqual([
    'DEPENDENCY_WAIVED',
    'DEPENDENCY_WAIVED',
    'NOT_ON_SITE',
  ])
  expect((await here.result('lock')).changed).toBe(false)
  await here.ok('build mrpack --offline')
  expect(byPath((await here.zip(BUILT)).json('modrinth.index.json').files)).toEqual(byPath(files))
})

test('a page gives its newest stable release, or the one that it names', async () => {
  const { project, modrinth } = await createWorld()
  const publish = async (version, type) => {
    const bytes = await zipOf({ 'modrinth.index.json': indexOf([], { versionId: version }) })
    return modrinth.add('sky', {
      version,
      type,
      bytes,
      filename: 'sky.mrpack',
      project: { project_type: 'modpack' },
    })
  }
  const [old] = [
    await publish('1.0', 'release'),
    await publish('2.0', 'release'),
    await publish('3.0', 'beta'),
  ]
  await modrinth.add('sodium')
  const here = project()
  for (const [address, version] of [
    ['modrinth.com/modpack/sky', '2.0'],
    ['https://modrinth.com/modpack/sky/version/3.0', '3.0'],
    [old.url, '1.0'],
  ]) {
    await here.ok(`init --force --from ${address}`)
    expect(here.text('packmaker.yml')).toContain(`VERSION:-${version}}`)
  }
  expect((await here.run('init a --from https://modrinth.com/mod/sodium')).stderr).toContain('not a modpack')
  expect((await here.run('init a --from https://modrinth.com/modpack/nothing')).code).toBe(4)
})

test('an index that was saved on Windows and edited by hand gives the same project', async () => {
  const world = await createWorld()
  const clean = JSON.stringify(indexOf(await samplePack(world)), null, 2)
  const edited = clean
    .replace(/"(\w+)":/g, (key) => key.toUpperCase())
    .replace(/: "(.*)"/g, ': " $1 "')
    .replaceAll('\n', '\r\n')
  const [a, b] = [clean, Buffer.from(`\uFEFF${edited}`, 'utf16le')].map((index) =>
    world.project({ 'modrinth.index.json': index }),
  )
  for (const here of [a, b]) await here.ok('init sky --offline --from modrinth.index.json')
  expect(b.snapshot('sky')).toEqual(a.snapshot('sky'))
})

test.each([
  [
    'an entry that leaves the folder',
    'UNSAFE_PATH',
    async () => {
      const zip = await mrpackOf([], { 'overrides/xx/xx/a.txt': 'text' })
      return Buffer.from(zip.toString('latin1').replaceAll('xx/xx', '../..'), 'latin1')
    },
  ],
  [
    'an indexed path that leaves it',
    'UNSAFE_PATH',
    () =>
      mrpackOf([
        indexed({ filename: '../../a.jar', url: 'https://example.org/a.jar', bytes: Buffer.from('a') }),
      ]),
  ],
  [
    'an address with a password',
    'INVALID_ENTRY',
    () =>
      mrpackOf([
        indexed({ filename: 'a.jar', url: 'https://me:hunter2@example.org/a.jar', bytes: Buffer.from('a') }),
      ]),
  ],
  [
    'a newer format',
    'NEWER_FORMAT',
    () => zipOf({ 'modrinth.index.json': indexOf([], { formatVersion: 2 }) }),
  ],
  [
    'an unknown loader',
    'UNKNOWN_LOADER',
    () => zipOf({ 'modrinth.index.json': indexOf([], { dependencies: { minecraft: '1.21.1', rift: '1' } }) }),
  ],
  ['a cut-off download', 'BAD_ARCHIVE', async () => (await mrpackOf([])).subarray(0, 99)],
])('%s is refused', async (_, code, make) => {
  const here = (await createWorld()).project({ 'in.mrpack': await make() })
  const { stdout, code: exit } = await here.run('init sky --from in.mrpack --json')
  expect([exit, JSON.parse(stdout).error.code]).toEqual([2, code])
  expect(here.list()).toEqual(['in.mrpack'])
})

test('an override that would replace a file stops the import, and a dry run writes nothing', async () => {
  const { project, cache } = await createWorld()
  const here = project({
    'in.mrpack': await mrpackOf([], { 'overrides/a.txt': 'theirs' }),
    'overrides/a.txt': 'mine',
  })
  const before = here.snapshot()
  expect((await here.result('init --from in.mrpack --force --dry-run')).files).toContain('overrides/a.txt')
  expect(cache.list()).toEqual([])
  expect((await here.run('init --from in.mrpack')).stderr).toContain('overrides/a.txt exists already')
  expect(here.snapshot()).toEqual(before)
})
