import { statSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { jarOf } from '../support/archives.js'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'

async function smallPack() {
  const world = await createWorld()
  const jade = await world.modrinth.add('jade')
  const project = world.project({
    'packmaker.yml': `${FABRIC.replace('1.0.0', '${VERSION:-1}')}mods: [jade, own: { path: own.jar }]\nfiles: [overrides]\ntargets: [mrpack, client-full]`,
    'own.jar': await jarOf('own'),
    'overrides/config/a.txt': 'one',
  })
  const stamps = () =>
    project.list('dist').map((name) => `${name} ${statSync(project.path(`dist/${name}`)).ctimeMs}`)
  return { ...world, jade, project, stamps }
}

test('build.json accumulates one version, and --json lists this run', async () => {
  const { project } = await smallPack()
  await project.ok('build mrpack')
  expect((await project.result('build server --format tar.gz')).artifacts.map(({ path }) => path)).toEqual([
    'dist/demo-1-server.tar.gz',
  ])
  expect(project.json('dist/build.json').artifacts.map(({ target }) => target)).toEqual(['server', 'mrpack'])
  expect(project.text('dist/SHA256SUMS').trim().split('\n')).toHaveLength(2)

  await project.ok('build mrpack', { env: { VERSION: '2' } })
  expect(project.json('dist/build.json').artifacts.map(({ path }) => path)).toEqual(['dist/demo-2.mrpack'])
})

test('--clean and clean remove only what builds recorded, of any version', async () => {
  const { project, cache } = await smallPack()
  project.write({ 'out/notes.txt': 'mine' })
  cache.write({ 'other.txt': 'mine' })
  for (const VERSION of ['1', '2'])
    await project.ok('build client-full --format dir --out-dir out', { env: { VERSION } })
  await project.ok('build mrpack --clean --out-dir out', { env: { VERSION: '3' } })
  expect(project.list('out')).toEqual(['SHA256SUMS', 'build.json', 'demo-3.mrpack', 'notes.txt'])

  project.write({ 'out/build.json': { ...project.json('out/build.json'), earlier: ['own.jar', 'out/..'] } })
  await project.ok('clean all --out-dir out --dry-run')
  expect(project.list('out')).toHaveLength(4)
  await project.ok('clean all --out-dir out')
  expect([project.list('out'), project.has('own.jar')]).toEqual([['notes.txt'], true])
  expect(cache.list().filter((name) => name !== 'store.json')).toEqual(['other.txt'])
})

test.each([
  ['fails', () => reply(404)],
  ['has the wrong hash', ({ bytes }) => Buffer.alloc(bytes.length)],
])('a download that %s is exit 3, names the mod, and changes nothing in dist', async (_, answer) => {
  const { project, internet, jade, cache } = await smallPack()
  await project.ok('build mrpack')
  const before = project.snapshot('dist')
  internet.intercept((request, next) => (request.url.href === jade.url ? answer(jade) : next()))

  const { code, stderr } = await project.run('build all --clean', { env: { VERSION: '2' } })
  expect([code, stderr]).toEqual([3, expect.stringContaining('error: jade: ')])
  expect(project.snapshot('dist')).toEqual(before)
  expect(cache.list('objects')).toEqual([])
})

test('--fail-on-warning leaves no artifact', async () => {
  const { project } = await smallPack()
  project.remove('overrides')
  expect((await project.run('build --fail-on-warning')).code).toBe(1)
  expect(project.has('dist')).toBe(false)
})

test('an unchanged build keeps its artifacts, and any change is noticed', async () => {
  const { project, stamps } = await smallPack()
  const packed = async () => (await project.zip('dist/demo-1.mrpack')).files
  const first = await project.result('build')
  const before = stamps()
  expect(await project.result('build')).toEqual(first)
  await project.ok('build --verify')
  expect(stamps()).toEqual(before)

  const { atime, mtime } = statSync(project.path('overrides/config/a.txt'))
  project.write({ 'overrides/config/a.txt': 'two' })
  utimesSync(project.path('overrides/config/a.txt'), atime, mtime)
  await project.ok('build')
  expect(String((await packed()).get('overrides/config/a.txt'))).toBe('two')

  project.write({ 'overrides/config/new/b.txt': '' })
  await project.ok('build')
  expect((await packed()).has('overrides/config/new/b.txt')).toBe(true)

  project.write({ 'own.jar': await jarOf('own', '2.0.0') })
  await project.ok('build')
  expect((await packed()).get('overrides/mods/own.jar')).toEqual(project.bytes('own.jar'))

  const whole = project.snapshot('dist')
  project.write({ 'dist/demo-1.mrpack': 'damaged' }).remove('dist/SHA256SUMS')
  await project.ok('build')
  expect(project.snapshot('dist')).toEqual(whole)

  project.write({ '.env': 'VERSION=2' })
  expect((await project.result('build')).version).toBe('2')
})

test('a pack that only links builds from its lock with no network', async () => {
  const { modrinth, curseforge, internet, project: create } = await createWorld()
  await modrinth.add('a')
  await curseforge.add('b', { restricted: true })
  for (const [target, entry] of [
    ['mrpack', 'a'],
    ['curseforge', '"curseforge:b"'],
  ]) {
    const project = create(`${FABRIC}mods: [${entry}]`)
    await project.ok('lock')
    internet.forget()
    expect(
      (await project.result(`build ${target}`, { env: { CURSEFORGE_API_KEY: undefined } })).embedded,
    ).toEqual([])
    expect(internet.requests).toEqual([])
  }
})
