import { expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'

const MODS = `${FABRIC}mods: [sodium, create]\n`

async function packWith(variants, files = {}) {
  const world = await createWorld()
  const { add } = world.modrinth
  await add('sodium', { version: '0.5.0', games: ['1.20.1'] })
  await add('sodium', { version: '0.6.0' })
  await add('sodium', { version: '0.6.0-neo', loaders: ['neoforge'] })
  const anywhere = { games: ['1.20.1', '1.21.1'], loaders: ['fabric', 'neoforge'] }
  await add('lib', anywhere)
  await add('create', { ...anywhere, requires: ['lib'] })
  await add('zoom', anywhere)
  const project = world.project({ 'packmaker.yml': `${MODS}variants:\n${variants}`, ...files })
  const indexOf = async (ending) =>
    (await project.zip(`dist/demo-1.0.0${ending}.mrpack`)).json('modrinth.index.json')
  const modsOf = async (ending) =>
    (await indexOf(ending)).files.map(({ path }) => path.slice('mods/'.length, -'.jar'.length))
  return { ...world, project, indexOf, modsOf }
}

test('a variant overrides metadata, adds entries and files, and removes entries with their libraries', async () => {
  const { project, indexOf, modsOf } = await packWith(
    `  lite: { title: Demo Lite, description: Less, remove: [create], mods: [zoom], files: [{ location: lite, template: true }] }
files: [common]`,
    { 'common/a.txt': 'base', 'common/b.txt': 'base', 'lite/a.txt': '{{ title }} is {{ variant }}' },
  )
  await project.ok('build mrpack')

  expect(await modsOf('')).toEqual(['create-1.0.0', 'lib-1.0.0', 'sodium-0.6.0'])
  expect(await modsOf('-lite')).toEqual(['sodium-0.6.0', 'zoom-1.0.0'])
  expect(await indexOf('')).toMatchObject({ name: 'demo' })
  expect(await indexOf('-lite')).toMatchObject({ name: 'Demo Lite', summary: 'Less', versionId: '1.0.0' })
  const [base, lite] = [
    await project.zip('dist/demo-1.0.0.mrpack'),
    await project.zip('dist/demo-1.0.0-lite.mrpack'),
  ]
  expect(base.text('overrides/a.txt')).toBe('base')
  expect([lite.text('overrides/a.txt'), lite.text('overrides/b.txt')]).toEqual(['Demo Lite is lite', 'base'])
})

test('with another game version or loader, a variant keeps the pins that fit, in the one lock', async () => {
  const { project, modrinth, indexOf, modsOf } = await packWith('')
  await project.ok('lock')
  await modrinth.add('create', {
    version: '2.0.0',
    games: ['1.20.1', '1.21.1'],
    loaders: ['fabric', 'neoforge'],
  })
  project.define(`${MODS}variants:\n  mc1.20: { minecraft: 1.20.1 }\n  neo: { neoforge: latest }\n`)
  await project.ok('build mrpack')

  expect(await modsOf('-mc1.20')).toEqual(['create-1.0.0', 'lib-1.0.0', 'sodium-0.5.0'])
  expect(await modsOf('-neo')).toEqual(['create-1.0.0', 'lib-1.0.0', 'sodium-0.6.0-neo'])
  expect((await indexOf('-mc1.20')).dependencies).toEqual({ minecraft: '1.20.1', 'fabric-loader': '0.19.3' })
  expect(Object.keys((await indexOf('-neo')).dependencies)).toEqual(['minecraft', 'neoforge'])
  expect(project.list().filter((path) => path.includes('lock'))).toEqual(['packmaker.lock.json'])
  const { variants } = project.json('packmaker.lock.json')
  expect(Object.values(variants).map(({ entries }) => entries.map(({ slug }) => slug))).toEqual([
    ['sodium'],
    ['sodium'],
  ])
  expect((await project.run('lock --dry-run --offline')).code).toBe(0)
})

test('a later variant takes the pins of the others, and update moves them together', async () => {
  const { project, modrinth, modsOf } = await packWith('  b: { mods: [zoom] }\n')
  await project.ok('lock')
  await modrinth.add('zoom', { version: '2.0.0' })
  project.define(`${MODS}variants:\n  a: { mods: [zoom] }\n  b: { mods: [zoom] }\n  c: { mods: [zoom] }\n`)
  await project.ok('build mrpack')
  for (const name of ['-a', '-b', '-c']) expect(await modsOf(name)).toContain('zoom-1.0.0')

  await modrinth.add('sodium', { version: '0.7.0' })
  await project.ok('update')
  await project.ok('build mrpack')
  for (const name of ['-a', '-b', '-c'])
    expect((await modsOf(name)).slice(2)).toEqual(['sodium-0.7.0', 'zoom-2.0.0'])
})

test('all builds the base and every variant, and --variant spreads the same bytes over several jobs', async () => {
  const { project } = await packWith(
    '  lite: { remove: [create] }\n  plus: { mods: [zoom], targets: [bundle] }\ntargets: [mrpack, server]',
  )
  const { artifacts } = await project.result('build all')
  expect(artifacts.map(({ variant, path }) => [variant, path])).toEqual([
    [null, 'dist/demo-1.0.0.mrpack'],
    [null, 'dist/demo-1.0.0-server.zip'],
    ['lite', 'dist/demo-1.0.0-lite.mrpack'],
    ['lite', 'dist/demo-1.0.0-lite-server.zip'],
    ['plus', 'dist/demo-1.0.0-plus-bundle.zip'],
  ])

  const together = project.snapshot('dist')
  project.remove('dist')
  expect((await project.result('build --variant plus --variant base')).artifacts).toHaveLength(3)
  expect((await project.result('build', { env: { PACKWRIGHT_VARIANT: 'lite' } })).artifacts).toHaveLength(2)
  expect(project.snapshot('dist')).toEqual(together)
})

test('ten variants need the requests and the store of one', async () => {
  const costOf = async (amount) => {
    const variants = Array.from(
      { length: amount },
      (_, index) => `  v${index}: { mods: [zoom], remove: [sodium] }\n`,
    )
    const { project, internet, cache } = await packWith(variants.join(''))
    await project.ok('build client-full')
    return {
      requests: internet.requests.map(({ url }) => url.href).sort(),
      objects: cache.list().filter((path) => path.includes('objects/')),
    }
  }
  const one = await costOf(1)
  expect(one.objects.length).toBeGreaterThanOrEqual(4)
  expect(await costOf(10)).toEqual(one)
})

test('a variant that alone goes to CurseForge looks its files up there once', async () => {
  const { project, curseforge, modrinth, internet } = await packWith('')
  await curseforge.add('both', { bytes: (await modrinth.add('both')).bytes })
  project.define(`${FABRIC}mods: [both, sodium]\nvariants:\n  cf: { targets: [curseforge] }\n`)
  await project.ok('build --variant cf')
  expect((await project.zip('dist/demo-1.0.0-cf-curseforge.zip')).json('manifest.json').files).toHaveLength(1)
  internet.forget()
  expect(await project.result('lock')).toMatchObject({ changed: false })
  expect(internet.requests).toEqual([])
})

test('a variant that cannot be resolved is named, and nothing is written', async () => {
  const { project, modrinth } = await packWith(
    '  old: { minecraft: 1.20.1, mods: [new] }\n  older: { minecraft: 1.20.1, mods: [newer] }\n',
  )
  await modrinth.add('new')
  await modrinth.add('newer')
  const { code, stderr } = await project.run('build')
  expect(code).toBe(4)
  expect(stderr).toMatch(/variant old: .*new\b[\s\S]*variant older: .*newer/)
  expect(project.list()).toEqual(['packmaker.yml'])
})

test('a frozen lock says which variant differs', async () => {
  const { project } = await packWith('  lite: { remove: [create] }\n  gone: {}\n')
  await project.ok('lock')
  project.define(`${MODS}variants:\n  lite: { remove: [sodium, create] }\n  new:\n`)
  const { code, stderr } = await project.run('build --frozen')
  expect(code).toBe(2)
  for (const reason of ['lite: sodium is no longer listed', 'new: is not in the lock', 'gone was removed'])
    expect(stderr).toContain(`variant ${reason}`)
})

test('a removed entry that another still requires stays, with a warning', async () => {
  const { project } = await packWith('')
  project.define(`${FABRIC}mods: [create, lib]\nvariants:\n  lite: { remove: [lib] }\n`)
  const { warnings } = await project.result('lock')
  expect(warnings).toMatchObject([
    { code: 'STILL_REQUIRED', message: expect.stringMatching(/lite.*lib.*create/) },
  ])
})

test.each([
  ['  lite: { remove: [sodum] }', 'lock', 'Did you mean "sodium"?'],
  ['  lite: {}', 'build --variant lit', 'Did you mean "lite"?'],
  ['  ../up: {}', 'lock', 'may hold only letters'],
  ['  base: {}', 'lock', 'the pack without a variant'],
  ['  lite: {}\n  Lite: {}', 'build mrpack', 'Two artifacts would be named'],
])('refuses %j', async (variants, command, message) => {
  const { project } = await packWith(variants)
  expect(await project.run(command)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})

test('a variant may have any name, even one that JavaScript objects have', async () => {
  const { project, modsOf } = await packWith('  1.20: { remove: [create] }\n')
  await project.ok('lock')
  project.define(`${project.text('packmaker.yml')}  constructor: { remove: [create] }\n`)
  await project.ok('build mrpack')
  for (const name of ['-1.20', '-constructor']) expect(await modsOf(name)).toEqual(['sodium-0.6.0'])
})
