import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { hash, zipOf } from '../support/archives.js'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'
import { codesOf, versionsOf } from './support.js'

const SITE = 'https://mods.example.org/team'
const INDEX = 'repo/packwright-index.json'

const mod = (id, version, fields) =>
  zipOf({ 'fabric.mod.json': { schemaVersion: 1, id, version, ...fields } })

const forGame = (id, version, depends) => mod(id, version, { depends: { minecraft: '~1.21', ...depends } })

async function repository() {
  return {
    'repo/lib-1.9.jar': await forGame('lib', '1.9.0'),
    'repo/lib 1.10+x.jar': await forGame('lib', '1.10.0'),
    'repo/lib-2.0.jar': await forGame('lib', '2.0.0'),
    'repo/quests/quests-1.jar': await forGame('quests', '1.0.0', { lib: '^1.0', fabricloader: '*' }),
    'repo/quests/quests-2.jar': await mod('quests', '2.0.0', { depends: { minecraft: '>=26.1' } }),
  }
}

/** A project whose `repo` folder is indexed, and served as a static site. */
async function withSite(definition) {
  const world = await createWorld()
  const project = world.project({ ...(await repository()), 'packmaker.yml': FABRIC + definition })
  await project.ok('remote index repo')
  world.internet.route('GET mods.example.org/:site/*', (_, _site, path) =>
    project.has(`repo/${path}`) ? project.bytes(`repo/${path}`) : undefined,
  )
  return { ...world, project }
}

test('index describes jars and packs from their own metadata', async () => {
  const toml =
    'modLoader="javafml"\n[[mods]]\nmodId="ores"\nversion="2.0.0-beta.1"\n[[dependencies.ores]]\nmodId="lib"\nversionRange="[1.0,2)"\n'
  const project = (await createWorld()).project({
    'repo/a.jar': await zipOf({ 'META-INF/neoforge.mods.toml': toml }),
    'repo/a-sources.jar': await mod('ores', '9'),
    'repo/b.jar': await zipOf({
      'plugin.yml': 'name: Homes\nversion: 1.10\napi-version: 1.20\ndepend: [Vault]\nsoftdepend: [Map]',
    }),
    'repo/c.jar': await mod('hud', '1.0-SNAPSHOT', {
      environment: 'client',
      depends: { 'fabric-rendering-v1': '*' },
    }),
    'repo/Stone Pack v1.2.zip': await zipOf({ 'pack.mcmeta': {}, 'assets/x.png': '' }),
    'repo/plain-3.1.jar': await zipOf({ 'A.class': '' }),
    'repo/broken.jar': 'half a build',
  })
  const result = await project.result('remote index repo')
  expect(codesOf(result)).toEqual(['UNREADABLE_FILE', 'NO_METADATA'])
  expect(project.json(INDEX).releases).toMatchObject([
    {
      slug: 'homes',
      kind: 'plugin',
      version: '1.10',
      type: 'release',
      minecraft: '>=1.20',
      dependencies: [{ slug: 'vault' }],
    },
    {
      slug: 'hud',
      type: 'alpha',
      side: 'client',
      loaders: ['fabric'],
      dependencies: [{ slug: 'fabric-api' }],
    },
    {
      slug: 'ores',
      type: 'beta',
      file: 'a.jar',
      hashes: { sha512: hash('sha512', project.bytes('repo/a.jar')) },
      dependencies: [{ slug: 'lib', range: '>=1.0 <2' }],
    },
    { slug: 'plain', version: '3.1' },
    { slug: 'stone-pack', kind: 'resourcepack', version: '1.2' },
  ])
})

test('index keeps edits to an unchanged file, drops a removed one, and obeys --dry-run', async () => {
  const { project } = await withSite('')
  expect(await project.result('remote index repo')).toMatchObject({ changed: false })
  project.write({ [INDEX]: project.text(INDEX).replace('"release"', '"beta"') }).remove('repo/quests')
  const edited = project.text(INDEX)
  expect(await project.result('remote index repo --dry-run')).toMatchObject({ changed: true })
  expect(project.text(INDEX)).toBe(edited)
  await project.ok('remote index repo')
  expect(project.json(INDEX).releases.map(({ type }) => type)).toEqual(['beta', 'release', 'release'])
})

test.for([
  ['repo', 2],
  [SITE, 0],
])('%s resolves by game version and range, and builds', async ([location, embedded]) => {
  const { project, internet } = await withSite(`remotes: { team: "${location}" }\nmods: [team:quests]`)
  const report = await project.result('build server bundle')
  expect(versionsOf(project)).toEqual({ quests: '1.0.0', lib: '1.10.0' })
  expect(report.embedded.filter(({ target }) => target === 'server')).toHaveLength(embedded)
  expect(internet.requestsTo('modrinth')).toEqual([])
})

test('a local build goes ahead of the public one, also for its dependants, until the remote is removed', async () => {
  const world = await createWorld()
  await world.modrinth.add('lib', { version: '1.0.0' })
  await world.modrinth.add('addon', { requires: ['lib'] })
  const definition = `${FABRIC}mods: [addon, lib] # ours\n`
  const project = world.project({
    'packmaker.yml': definition,
    'builds/lib.jar': await forGame('lib', '1.1.0-dev'),
  })
  await project.ok('lock')
  await world.modrinth.add('addon', { version: '2.0.0' })

  await project.ok('remote add local builds/ --first')
  expect((await project.result('remote list')).remotes).toEqual([
    { name: 'local', location: 'builds', type: 'folder', priority: 1 },
  ])
  expect(codesOf(await project.result('lock'))).toEqual([])
  expect(versionsOf(project)).toEqual({ addon: '1.0.0', lib: '1.1.0-dev' })

  project.write({ 'builds/lib.jar': await forGame('lib', '1.2.0-dev') })
  expect((await errorOf(project, 'build bundle')).hint).toContain('packwright update lib')
  await project.ok('update lib')
  await project.ok('build bundle')

  await project.ok('remote remove local')
  expect(project.text('packmaker.yml')).toBe(definition)
  await project.ok('lock')
  expect(versionsOf(project)).toEqual({ addon: '1.0.0', lib: '1.0.0' })
})

test('a site that moved makes the lock stale, and one that nothing uses does not', async () => {
  const { project } = await withSite(`remotes:\n  team: ${SITE}\nmods: [team:lib]\n`)
  await project.ok('lock')
  await project.ok('remote add spare https://mods.example.org/spare')
  await project.ok('lock --frozen')
  project.define(project.text('packmaker.yml').replace(SITE, `${SITE}2/`))
  expect(await errorOf(project, 'lock --frozen')).toMatchObject({ code: 'STALE_LOCK' })
  await project.ok('lock')
  expect(project.locked().lib.url).toBe(`${SITE}2/lib-2.0.jar`)
})

test('search, info, add, outdated and update work on a remote', async () => {
  const { project } = await withSite('remotes: { team: repo }\n')
  expect((await project.ok('search que --source team')).stdout).toContain('quests')
  expect((await project.ok('info team:lib')).stdout).toContain('2.0.0')
  await project.ok('add team:lib')
  project.write({ 'repo/lib-next.jar': await forGame('lib', '2.1.0') })
  expect((await project.run('outdated')).stdout).toMatch(/2\.0\.0.*2\.1\.0/)
  await project.ok('update')
  expect(versionsOf(project)).toEqual({ lib: '2.1.0' })
})

test('a hand-written index may leave out hashes', async () => {
  const { project } = await withSite(`remotes: { team: "${SITE}" }\nmods: [team:lib]`)
  project.write({
    [INDEX]: { indexVersion: 1, releases: [{ slug: 'lib', version: '2.0', file: 'lib-2.0.jar' }] },
  })
  await project.ok('lock')
  expect(project.locked().lib).toMatchObject({
    hashedAtLock: true,
    hashes: { sha1: hash('sha1', project.bytes('repo/lib-2.0.jar')) },
  })
})

test.for([
  ['NO_INDEX', undefined],
  ['NO_INDEX', Buffer.from('<html>Welcome</html>')],
  ['INVALID_JSON', Buffer.alloc(0)],
  ['RATE_LIMITED', reply(429)],
  ['NO_SUCH_PROJECT', { indexVersion: 1, releases: [] }],
  ['NEWER_FORMAT', { indexVersion: 2 }],
  ['INVALID_FILE', { indexVersion: 1, releases: [{ slug: 'lib', version: '1', file: '../lib.jar' }] }],
])('a site can fail with %s', async ([code, answer]) => {
  const { internet, project } = await createWorld()
  internet.route('GET mods.example.org/*', () => answer)
  expect(
    await errorOf(project(`${FABRIC}remotes: { team: "${SITE}" }\nmods: [team:lib]`), 'lock'),
  ).toMatchObject({ code })
})

test.for([
  ['add modrinth repo', 'NAME_TAKEN'],
  ['add team elsewhere', 'NAME_TAKEN'],
  ['add My:Mods repo', 'INVALID_REMOTE'],
  ['add other https://me:secret@mods.example.org', 'INVALID_REMOTE'],
  ['remove tean', 'UNKNOWN_REMOTE'],
  ['remove team', 'REMOTE_IN_USE'],
  ['index nowhere', 'NO_SUCH_FOLDER'],
])('remote %s is %s, and changes nothing', async ([command, code]) => {
  const project = (await createWorld()).project(`${FABRIC}remotes: { team: repo }\nmods: [team:lib]`)
  const before = project.snapshot()
  expect(await errorOf(project, `remote ${command}`)).toMatchObject({ exit: 2, code })
  expect(project.snapshot()).toEqual(before)
})

test('add warns about a folder that is not there, and obeys --dry-run', async () => {
  const project = (await createWorld()).project(FABRIC)
  expect(codesOf(await project.result('remote add local typo --dry-run'))).toEqual(['NO_SUCH_FOLDER'])
  expect(project.text('packmaker.yml')).toBe(FABRIC)
})

test.for([
  ['sources:\n  - modrinth # public\n', 'sources:\n  - local\n  - modrinth # public\n'],
  ['sources: [modrinth, local]\n', 'sources: [local, modrinth]\n'],
  ['', 'sources:\n  - local\n  - curseforge\n'],
])('--first turns %j into %j', async ([before, after]) => {
  const head = 'minecraft: 1.21.1\nremotes: { local: . }\n'
  const project = (await createWorld()).project(head + before)
  await project.ok('remote add local . --first')
  expect(project.text('packmaker.yml')).toBe(head + after)
})
