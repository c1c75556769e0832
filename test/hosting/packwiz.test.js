import { posix } from 'node:path'
import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { hash, jarOf } from '../support/archives.js'
import { execute, isInstalled } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'

const HOSTED = 'updateurl: https://packs.example.org/demo/pack.toml\n'
const ZIP = 'dist/demo-1.0.0-packwiz.zip'

async function sidedPack(extra = '') {
  const world = await createWorld()
  await world.modrinth.add('create', { filename: 'create 1.0+mc.jar' })
  await world.modrinth.add('sodium', { project: { server_side: 'unsupported' } })
  await world.modrinth.add('jade')
  const jei = await world.curseforge.add('jei')
  const project = world.project({
    'packmaker.yml': `${FABRIC}title: "Demo \\"Pack\\"\\té"
mods:
  - create
  - sodium
  - jade: { optional: true, selected: true, description: Tooltips }
  - curseforge:jei
  - tweaks: { path: jars/tweaks.jar, serveronly: true }
files:
  - { location: common, preserve: [options.txt] }
  - { location: client, clientonly: true }
  - { location: server, serveronly: true, preserve: [server.properties] }
${extra}`,
    'jars/tweaks.jar': await jarOf('tweaks'),
    'common/config/a.txt': 'common',
    'common/config/.gitignore': 'ignored by packwiz',
    'common/config/\uFF21.txt': 'before the next in UTF-8',
    'common/config/\u{1F600}.txt': 'before the last in UTF-16',
    'common/options.txt': 'fov:1',
    'common/pack.toml': "# the pack's own",
    'common/world.zip': 'ignored by packwiz',
    'client/config/a.txt': 'client',
    'server/server.properties': 'motd=hi',
  })
  return { ...world, project, jei }
}

/** What packwiz-installer would put where, following and checking the chain of hashes. */
function installed(zip, side, root = '') {
  const pack = parse(zip.text(`${root}pack.toml`))
  expect(hash('sha256', zip.files.get(root + pack.index.file))).toBe(pack.index.hash)
  const result = {}
  for (const { file, alias, metafile, preserve, ...row } of parse(zip.text(root + pack.index.file)).files) {
    expect(hash('sha256', zip.files.get(root + file))).toBe(row.hash)
    const meta = metafile && parse(zip.text(root + file))
    if (meta && ![side, 'both'].includes(meta.side)) continue
    const stored = meta ? meta.download.url?.split('packs.example.org/demo/')[1] : root + file
    if (meta && stored)
      expect(hash(meta.download['hash-format'], zip.files.get(stored))).toBe(meta.download.hash)
    const path = alias ?? (meta ? posix.join(posix.dirname(file), meta.filename) : file)
    expect(result).not.toHaveProperty([path])
    result[path] = { ...meta, preserve, text: stored && zip.text(stored) }
  }
  return result
}

function expectSides(client, server) {
  const only = (one, other) => Object.keys(one).filter((path) => !(path in other))
  expect(only(client, server)).toEqual(['mods/sodium-1.0.0.jar'])
  expect(only(server, client)).toEqual(['mods/tweaks.jar', 'server.properties'])
  expect([client, server].map((files) => files['config/a.txt'].text)).toEqual(['client', 'common'])
  expect([client['options.txt'].preserve, server['server.properties'].preserve]).toEqual([true, true])
}

test('a hosted tree gives every file its side, through one pack.toml', async () => {
  const { project, jei, internet } = await sidedPack(HOSTED)
  const { warnings } = await project.result('build packwiz')
  const zip = await project.zip(ZIP)
  const client = installed(zip, 'client')

  expectSides(client, installed(zip, 'server'))
  expect(warnings).toEqual([])
  expect(client['mods/jade-1.0.0.jar'].option).toEqual({
    optional: true,
    default: true,
    description: 'Tooltips',
  })
  expect(client['mods/jei-1.0.0.jar']).toMatchObject({
    download: { mode: 'metadata:curseforge', hash: hash('sha1', jei.bytes) },
    update: { curseforge: { 'file-id': jei.id, 'project-id': jei.projectId } },
  })
  expect(client['pack.toml'].text).toBe("# the pack's own")
  expect(internet.requestsTo('cdn')).toEqual([])
})

test('without an address, servers get a pack of their own', async () => {
  const { project } = await sidedPack()
  const { warnings } = await project.result('build packwiz')
  const zip = await project.zip(ZIP)

  expectSides(installed(zip, 'client'), installed(zip, 'server', 'packwiz-server/'))
  expect(warnings.map(({ code }) => code)).toEqual(['TREE_PER_SIDE'])
})

test('with updateurl the client follows the hosted tree, and each variant its own', async () => {
  const variants = 'variants: { lite: {}, far: { updateurl: "https://far.example.org/a b" } }\n'
  const { project } = await sidedPack(HOSTED + variants)
  await project.ok('build client')

  for (const [variant, address] of [
    ['', 'https://packs.example.org/demo/pack.toml'],
    ['-lite', 'https://packs.example.org/demo/lite/pack.toml'],
    ['-far', 'https://far.example.org/a%20b/pack.toml'],
  ]) {
    const zip = await project.zip(`dist/demo-1.0.0${variant}-client.zip`)
    expect(zip.text('instance.cfg')).toContain(`--bootstrap-no-update ${address}\n`)
    expect(zip.names.filter((name) => name.startsWith('minecraft/'))).toEqual([
      'minecraft/packwiz-installer-bootstrap.jar',
      'minecraft/packwiz-installer.jar',
    ])
  }
})

test.each(['packs/demo', 'https://me:secret@example.org/', 'https://example.org/?pack=1'])(
  'updateurl %s is refused',
  async (address) => {
    const project = (await createWorld()).project(`${FABRIC}updateurl: ${address}\n`)
    const { code, stderr } = await project.run('build packwiz')
    expect([code, project.has('dist')]).toEqual([2, false])
    expect(stderr).toMatch(/updateurl must be/)
  },
)

test.skipIf(!isInstalled('packwiz')).each([
  ['a hosted tree', () => sidedPack(HOSTED), /create\n.*jade\n/s],
  ['a tree per side', sidedPack, /jei\n/],
  ['an empty tree', async () => ({ project: (await createWorld()).project(FABRIC) }), /^$/],
])('packwiz lists %s and refreshes it without a change', async (_, make, listing) => {
  const { project } = await make()
  await project.ok('build packwiz --format dir')
  const folder = 'dist/demo-1.0.0-packwiz'
  const before = project.snapshot(folder)
  const env = { PATH: process.env.PATH, HOME: project.root }
  const packwiz = (command) => execute('packwiz', [command], { cwd: project.path(folder), env })

  expect(await packwiz('list')).toMatchObject({ code: 0, stdout: expect.stringMatching(listing) })
  expect(await packwiz('refresh')).toMatchObject({ code: 0 })
  expect(project.snapshot(folder)).toEqual(before)
})
