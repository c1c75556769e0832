import { expect, test } from 'vitest'
import { hash, jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const LOCK = 'packmaker.lock.json'

async function lockedPack() {
  const world = await createWorld()
  for (const slug of ['a', 'b']) await world.modrinth.add(slug, { version: '1', type: 'beta' })
  const project = world.project(`${FABRIC}mods: [a, b]`)
  await project.ok('lock')
  for (const slug of ['a', 'b', 'c']) await world.modrinth.add(slug, { version: '2' })
  world.internet.forget()
  return {
    ...world,
    project,
    versions: () => Object.values(project.locked()).map(({ slug, version }) => slug + version),
  }
}

test('editing one entry moves that pin alone, and only if it no longer fits', async () => {
  const { project, versions } = await lockedPack()
  project.define(
    `${FABRIC}mods: [a: { release: latest-release }, b: { clientonly: true, release: latest-beta }, c]`,
  )
  const { changes } = await project.result('lock')
  expect(versions()).toEqual(['a2', 'b1', 'c2'])
  expect(changes.map(({ change, slug }) => `${change} ${slug}`)).toEqual([
    'updated a',
    'changed b',
    'added c',
  ])
})

test('the lock holds nothing that a release changes, and needs no version', async () => {
  const { project, internet } = await lockedPack()
  const before = project.text(LOCK)
  project.define(`${FABRIC.replace('1.0.0', '${UNSET}')}title: Other\nmods: [b, a@latest]`)
  expect((await project.ok('lock')).stdout).toContain('up to date')
  expect(project.text(LOCK)).toBe(before)
  expect(internet.requests).toEqual([])
})

test('a dry run writes nothing, and exits 1 when something would change', async () => {
  const { project, cache, internet } = await lockedPack()
  await project.ok('lock --dry-run')
  internet.serve('https://example.org/hud.jar', await jarOf('hud'))
  project.define(`${FABRIC}mods: [a, hud: { url: "https://example.org/hud.jar" }]`)
  const before = [project.snapshot(), cache.snapshot()]

  for (const [command, exit] of [
    ['lock', 1],
    ['sync', 1],
    ['build', 0],
  ])
    expect((await project.run(`${command} --dry-run`)).code).toBe(exit)
  expect([project.snapshot(), cache.snapshot()]).toEqual(before)
})

test('build relocks a stale lock, unless it is frozen or CI is set', async () => {
  const { project, versions } = await lockedPack()
  project.define(`${FABRIC.replace('0.19.3', 'latest')}mods: [a: { optional: true }, c]`)
  for (const [command, env] of [['build mrpack --frozen'], ['build mrpack', { CI: 'true' }]]) {
    const { code, stderr } = await project.run(command, { env })
    expect(code).toBe(2)
    expect(stderr).toMatch(
      /loader was fabric 0.19.3, and is now fabric latest\s+a: optional .*\s+c is not in the lock.*\s+b is no longer listed/,
    )
  }
  await project.ok('build mrpack --no-frozen', { env: { CI: 'true' } })
  expect(versions()).toEqual(['a1', 'c2'])

  project.remove(LOCK)
  expect((await project.run('build mrpack --frozen')).code).toBe(2)
  await project.ok('build mrpack', { env: { CI: 'true' } })
})

test('lock repairs git conflict markers, keeping the pins of both sides', async () => {
  const { project, modrinth, versions } = await lockedPack()
  const ours = project.text(LOCK)
  project.define(`${FABRIC}mods: [c]`)
  await project.ok('lock')
  await modrinth.add('c', { version: '3' })
  project.write({
    [LOCK]: `<<<<<<< HEAD\n${ours}||||||| base\n{\n=======\n${project.text(LOCK)}>>>>>>> theirs\n`,
  })
  project.define(`${FABRIC}mods: [a, b, c]`)

  expect((await project.run('build --frozen')).stderr).toContain('conflict markers')
  await project.ok('lock')
  expect(versions()).toEqual(['a1', 'b1', 'c2'])
})

test.each([
  ['a newer format', (text) => text.replace('"lockVersion": 1', '"lockVersion": 2'), 'Upgrade Packwright'],
  ['a path that leaves the folder', (text) => text.replace('mods/a-1.jar', '../a.jar'), 'must stay inside'],
  ['broken JSON', (text) => text.replace('"kind":', 'kind:'), /packmaker\.lock\.json:\d+/],
])('a lock with %s is refused and left alone', async (_, damage, message) => {
  const { project } = await lockedPack()
  const damaged = damage(project.text(LOCK))
  project.write({ [LOCK]: damaged })
  const { code, stderr } = await project.run('lock')
  expect(code).toBe(2)
  expect(stderr).toMatch(message)
  expect(project.text(LOCK)).toBe(damaged)
})

test('url and path entries are hashed at lock time, and a change to either is noticed', async () => {
  const { internet, cache, project: create } = await createWorld()
  const [url, bytes] = ['https://example.org/get.php?file=hud%201.jar', await jarOf('hud')]
  internet.serve(url, bytes)
  const project = create({
    'packmaker.yml': `${FABRIC}mods:\n  - hud: { url: "${url}" }\n  - own: { path: jars\\own.jar }`,
    'jars/own.jar': await jarOf('own'),
  })
  await project.ok('lock')
  expect(project.locked().hud).toMatchObject({
    path: 'mods/hud 1.jar',
    size: bytes.length,
    hashes: { sha512: hash('sha512', bytes) },
  })

  project.write({ 'jars/own.jar': await jarOf('own', '2.0.0') })
  expect((await project.run('build --frozen')).stderr).toContain('own: the file has changed')

  cache.remove('objects')
  internet.serve(url, await jarOf('hud', '2.0.0'))
  const { code, stderr } = await project.run('build client-full')
  expect([code, stderr]).toEqual([3, expect.stringMatching(/hud: .*author replaced the file/s)])
})

test('after sync, everything builds offline', async () => {
  const { project, curseforge, internet } = await lockedPack()
  await curseforge.add('jei')
  project.define(`${FABRIC}mods: [a, b, "curseforge:jei"]`)
  await project.ok('lock')
  const { code, stderr } = await project.run('build bundle --offline')
  expect([code, stderr]).toEqual([3, expect.stringContaining('packwright sync')])

  expect((await project.result('sync')).downloads).toHaveLength(3)
  await project.ok('sync --dry-run')
  internet.forget()
  expect(
    (await project.result('build all --offline', { env: { CURSEFORGE_API_KEY: undefined } })).artifacts,
  ).toHaveLength(7)
  expect(internet.requests).toEqual([])
})

test("packmaker's lock is adopted: used as it is, completed by lock, and never changed", async () => {
  const { curseforge, internet, project: create } = await createWorld()
  const forge = { games: ['1.16.5'], tags: ['Forge'] }
  const pins = {
    create: await curseforge.add('create', { ...forge, games: ['1.16.3'], requires: ['flywheel'] }),
    flywheel: await curseforge.add('flywheel', forge),
    hud: await curseforge.add('hud', forge),
    orphan: await curseforge.add('orphan', forge),
  }
  await curseforge.add('create', { ...forge, version: '2.0.0' })
  const resolutions = Object.entries(pins).map(([slug, { projectId, id, filename, published }]) => [
    slug,
    {
      projectId,
      fileId: id,
      fileName: filename,
      downloadUrl: published.downloadUrl,
      clientonly: slug === 'hud',
    },
  ])
  const project = create({
    'packmaker.yml': 'name: old\nversion: 1\nminecraft: 1.16.5\nforge: recommended\nmods: [create, hud]',
    'packmaker.lock': {
      version: '1',
      metadata: { minecraft_version: '1.16.5', forge_version: '36.2.5' },
      resolutions: Object.fromEntries(resolutions),
    },
  })
  const original = project.text('packmaker.lock')

  await project.ok('build curseforge --frozen')
  expect(internet.requests).toEqual([])
  await project.ok('build server-full --frozen')
  const jars = (await project.zip('dist/old-1-server-full.zip')).names.filter((name) => name.endsWith('.jar'))
  expect(jars).toEqual(['mods/create-1.0.0.jar', 'mods/flywheel-1.0.0.jar', 'mods/orphan-1.0.0.jar'])
  expect(project.has(LOCK)).toBe(false)

  await project.ok('lock')
  expect(Object.values(project.locked()).map(({ filename, side }) => `${filename} ${side}`)).toEqual([
    'create-1.0.0.jar both',
    'flywheel-1.0.0.jar both',
    'hud-1.0.0.jar client',
  ])
  expect(project.json(LOCK).loader).toMatchObject({ version: '36.2.5', build: '1.16.5-36.2.5' })
  await project.ok('lock --dry-run')
  expect(project.text('packmaker.lock')).toBe(original)
})
