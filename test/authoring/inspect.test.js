import { expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'

async function lockedPack() {
  const world = await createWorld()
  const publish = (slug, options) => world.modrinth.add(slug, { bytes: Buffer.alloc(1000, slug), ...options })
  await publish('fabric-api')
  await publish('sodium', { requires: ['fabric-api'] })
  await publish('iris', { requires: ['sodium'] })
  const pack = world.project({
    'packmaker.yml': `${FABRIC.replace('1.0.0', '${VERSION}')}mods:
  - iris: { clientonly: true }
  - own: { path: own.jar, serveronly: true }
  - spark: { disabled: true }
`,
    'own.jar': 'own',
  })
  await pack.ok('lock')
  return { ...world, pack }
}

test('list shows the tree or one side, and why shows the way to an entry', async () => {
  const { pack } = await lockedPack()

  expect((await pack.ok('list --tree --offline')).stdout).toBe(`iris              1.0.0    client  modrinth
└─ sodium         1.0.0    client  modrinth
   └─ fabric-api  1.0.0    client  modrinth
own               own.jar  server  path
spark             -        both    modrinth  disabled
5 entries
`)
  expect((await pack.result('list --side server')).entries.map(({ slug }) => slug)).toEqual(['own', 'spark'])
  expect((await pack.ok('why fabric-api')).stdout).toBe('fabric-api 1.0.0\n  iris → sodium → fabric-api\n')
  expect((await pack.ok('why spark')).stdout).toContain('listed at packmaker.yml:10, but disabled')
  expect((await pack.run('why lithium')).code).toBe(4)
})

test('status shows the pack on one screen, and then what drifted', async () => {
  const { pack } = await lockedPack()

  expect((await pack.ok('status --offline')).stdout).toBe(`demo \${VERSION}
Runtime  Minecraft 1.21.1, fabric 0.19.3, Java 21
Entries  4 mods (2 dependencies, 1 disabled)
Client   3 files, 3.0 kB
Server   1 file, 3 B
Lock     fresh
`)
  pack.write({ 'own.jar': 'rebuilt' })
  expect(await pack.result('status')).toMatchObject({
    lock: { state: 'stale' },
    drifted: [{ path: 'own.jar', change: 'changed' }],
  })
  pack.remove('own.jar')
  expect((await pack.ok('status')).stdout).toContain('own.jar (missing)')
  expect((await pack.ok('list')).stderr).toContain('The lock does not match')
})

test('without a definition, status describes the server that it finds', async () => {
  const { project } = await createWorld()
  const server = project({
    'server.properties': '',
    'fabric-server-mc.1.21.1-loader.0.19.3-launcher.1.0.1.jar': '',
    'mods/lithium.jar': 'lithium',
  })

  expect(await server.result('status')).toMatchObject({
    kind: 'server',
    minecraft: '1.21.1',
    loader: { name: 'fabric', version: '0.19.3' },
    contents: [{ kind: 'mod', files: ['lithium.jar'], size: 7 }],
  })
  expect((await project().run('status')).stderr).toContain('packwright init')
})

test("search keeps to the pack's game and loader, and works without a pack", async () => {
  const { pack, modrinth, curseforge, internet, project } = await lockedPack()
  await modrinth.add('sodium-extra')
  await modrinth.add('sodium-old', { games: ['1.20.1'] })
  await modrinth.add('sodium-neo', { loaders: ['neoforge'] })
  await curseforge.add('sodium-textures', { project: { classId: 12 } })
  const found = async (words, where = pack) =>
    (await where.result(`search ${words}`)).results.map(({ slug }) => slug)

  expect((await pack.ok('search sodium --sort downloads')).stdout).toMatch(
    /^modrinth:sodium .*in the pack\n.*\nmodrinth:sodium-extra .*\n.*\n$/,
  )
  expect(internet.requestsTo('index=downloads')).toHaveLength(1)
  expect(await found('neoforge/sodium')).toEqual(['sodium-neo'])
  expect(await found('sodium --source curseforge --type resourcepack')).toEqual(['sodium-textures'])
  expect(await found('sodium', project())).toHaveLength(4)
  expect((await pack.run('search nothing')).code).toBe(4)
})

test('info describes a project, the pack, or a lock', async () => {
  const { pack, modrinth, project } = await lockedPack()
  await modrinth.add('sodium', { version: '2.0.0' })
  await modrinth.add('sodium', { version: '3.0.0', games: ['1.21.4'] })
  const described = { minecraft: '1.21.1', loader: { name: 'fabric' }, kinds: { mod: 4 } }

  expect(await pack.result('info sodium')).toMatchObject({
    summary: 'About sodium',
    license: 'MIT',
    locked: { version: '1.0.0', requiredBy: ['iris'] },
    releases: [{ version: '2.0.0' }, { version: '1.0.0' }],
  })
  expect((await pack.ok('info own --offline')).stdout).toContain('mods/own.jar (3 B)')
  expect((await project().result('info sodium')).releases).toHaveLength(3)
  expect(await pack.result('info', { env: { VERSION: '2' } })).toMatchObject({ ...described, version: '2' })
  expect(await project().result(['info', pack.path('packmaker.lock.json')])).toMatchObject({
    ...described,
    name: 'demo',
  })
})

test('a folder that install made is known for what it is, before the game has ever run there', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('lithium')
  const server = project()
  await project(`${FABRIC}mods: [lithium]`).ok(['install', '--side', 'server', '--into', server.root])
  const runtime = { minecraft: '1.21.1', loader: { name: 'fabric', version: '0.19.3' } }
  expect(await server.result('status')).toMatchObject({
    kind: 'server',
    installed: { name: 'demo' },
    ...runtime,
  })
  expect((await project().result(['init', '--from', server.root])).pack).toMatchObject(runtime)
})
