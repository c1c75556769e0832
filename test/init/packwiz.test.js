import { stringify } from 'smol-toml'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { hash, jarOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { codesOf } from './packs.js'

function metafileOf({ filename, url, bytes, projectId, id }, fields = {}) {
  const download = { url, 'hash-format': 'sha1', hash: hash('sha1', bytes) }
  const update = url
    ? projectId && { modrinth: { 'mod-id': projectId, version: id } }
    : { curseforge: { 'project-id': projectId, 'file-id': id } }
  return stringify({ name: filename, filename, side: 'both', download, update, ...fields })
}

function treeOf(folder, files, rows = {}) {
  const index = Object.keys(files).map((file) => ({
    file,
    metafile: file.endsWith('.pw.toml'),
    ...rows[file],
  }))
  const all = {
    ...files,
    'index.toml': stringify({ 'hash-format': 'sha256', files: index }),
    'pack.toml': stringify({
      name: 'Sky Forge',
      version: '2.0.0',
      'pack-format': 'packwiz:1.1.0',
      index: { file: 'index.toml' },
      versions: { minecraft: '1.21.1', fabric: '0.19.3' },
      options: { 'acceptable-game-versions': ['1.21'] },
    }),
  }
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`${folder}/${path}`, text]))
}

test('a packwiz tree keeps its ids, sides, options, pins and files', async () => {
  const { project, modrinth, curseforge, internet } = await createWorld()
  const [sodium, jei] = [await modrinth.add('sodium'), await curseforge.add('jei')]
  const hud = { filename: 'hud.jar', url: 'https://example.org/hud.jar', bytes: await jarOf('hud') }
  internet.serve(hud.url, hud.bytes)
  const files = {
    'mods/sodium.pw.toml': metafileOf(sodium, { side: 'client', pin: true }),
    'mods/jei.pw.toml': metafileOf(jei, {
      side: '',
      option: { optional: true, default: true, description: 'Recipes' },
    }),
    'mods/hud.pw.toml': metafileOf(hud, {
      side: 'server',
      download: { url: hud.url, 'hash-format': 'md5', hash: hash('md5', hud.bytes) },
    }),
    'defaults/options.txt': 'fov:90',
  }
  const here = project({
    ...treeOf('old', files, { 'defaults/options.txt': { alias: 'options.txt', preserve: true } }),
    'old/README.md': 'Not in the index',
  })
  expect(codesOf(await here.result('init --from old'))).toEqual([])
  expect(parse(here.text('packmaker.yml'))).toMatchObject({
    alsoaccept: { minecraft: ['1.21'] },
    files: [{ location: 'overrides', preserve: ['options.txt'] }],
  })
  expect(here.list('overrides')).toEqual(['options.txt'])
  expect(here.locked()).toMatchObject({
    sodium: { side: 'client', asked: { release: sodium.id } },
    jei: {
      ids: { curseforge: { release: String(jei.id) } },
      asked: { optional: true, selected: true, description: 'Recipes' },
    },
    hud: { side: 'server', hashes: { sha1: hash('sha1', hud.bytes) } },
  })
  expect((await here.result('lock')).changed).toBe(false)
})

test('a hosted tree is imported from the address of its pack.toml', async () => {
  const { project, modrinth, internet } = await createWorld()
  const files = { 'mods/sodium.pw.toml': metafileOf(await modrinth.add('sodium')), 'config/a b.txt': 'a' }
  const tree = treeOf('https://example.org/sky', files, { 'config/a b.txt': { hash: hash('sha256', 'a') } })
  for (const [address, text] of Object.entries(tree)) internet.serve(address, text)
  const here = project()
  await here.ok('init --from https://example.org/sky/pack.toml')
  expect([Object.keys(here.locked()), here.text('overrides/config/a b.txt')]).toEqual([['sodium'], 'a'])
  internet.serve('https://example.org/sky/config/a b.txt', 'changed')
  expect((await here.run('init again --from https://example.org/sky/pack.toml')).code).toBe(3)
})

test('without a key, CurseForge entries keep their ids, and a stale index is reported', async () => {
  const { project, curseforge } = await createWorld()
  const jei = await curseforge.add('jei')
  const here = project({
    ...treeOf('old', { 'mods/jei.pw.toml': metafileOf(jei) }),
    'old/mods/new.pw.toml': metafileOf(jei),
  })
  const result = await here.result('init --from old/pack.toml', { env: { CURSEFORGE_API_KEY: undefined } })
  expect(codesOf(result)).toEqual(['MISSING_KEY', 'STALE_INDEX'])
  await here.ok('lock')
  expect(here.locked().jei).toMatchObject({
    size: jei.bytes.length,
    ids: { curseforge: { release: String(jei.id) } },
  })
})

test.each([
  [{ 'mods/a.pw.toml': 'name = "a"\nfilename = \n' }, {}, 'mods/a.pw.toml:2'],
  [{ 'a.txt': '' }, { 'a.txt': { alias: '../a.txt' } }, 'could leave its folder'],
  [{ 'a.txt': '' }, { 'a.txt': { file: '../private.txt' } }, 'could leave its folder'],
])('a faulty tree is refused: %j %j', async (files, rows, message) => {
  const here = (await createWorld()).project(treeOf('old', files, rows))
  expect(await here.run('init sky --from old')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  })
})

test('an empack project brings its synced, unsynced and local dependencies, and its templates', async () => {
  const { project, modrinth } = await createWorld()
  const [sodium, lithium] = [await modrinth.add('sodium'), await modrinth.add('lithium')]
  await modrinth.add('sodium', { version: '2.0.0' })
  const here = project({
    ...treeOf('old/pack', { 'mods/sodium.pw.toml': metafileOf(sodium), 'mods/own.jar': await jarOf('own') }),
    'old/empack.yml': `empack:
  version: 1.10
  dependencies:
    sodium: { status: resolved, title: Sodium, platform: modrinth, project_id: ${sodium.projectId} }
    lithium: { status: resolved, title: Lithium, platform: modrinth, project_id: ${lithium.projectId} }
    own: { status: local, title: Own, type: mod, path: pack/mods/own.jar }
`,
    'old/templates/server/server.properties.template': 'motd={{NAME}} {{VERSION}} for {{MC_VERSION}}',
    'old/templates/client/instance.cfg.template': 'name={{NAME}}',
  })
  expect((await here.result('init --from old')).imported.leftOut).toEqual(['instance.cfg.template'])
  expect(here.locked()).toMatchObject({
    sodium: { version: '1.0.0' },
    lithium: { version: '1.0.0' },
    own: { source: 'path' },
  })
  await here.ok('build mrpack --frozen')
  const built = await here.zip('dist/sky-forge-1.10.mrpack')
  expect(built.names).toEqual([
    'modrinth.index.json',
    'overrides/mods/own.jar',
    'server-overrides/server.properties',
  ])
  expect(built.text('server-overrides/server.properties')).toBe('motd=Sky Forge 1.10 for 1.21.1')
})
