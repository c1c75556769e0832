import { expect, test } from 'vitest'
import { check, lock } from '../../dist/js/index.js'
import { createWorld, FABRIC } from '../support/world.js'
import { fabricJar, optionsIn } from './support.js'

/** `releases` are `[slug, version, fields of fabric.mod.json, options for the site]`, oldest first. */
async function packOf(definition, releases, files = {}) {
  const world = await createWorld()
  for (const [slug, version, fields, options] of releases)
    await world.modrinth.add(slug, { version, bytes: await fabricJar(slug, version, fields), ...options })
  const project = world.project({ 'packmaker.yml': FABRIC + definition, ...files })
  const options = optionsIn(world, project)
  await lock(options)
  return {
    project,
    fix: async (more) => (await check({ ...options, fix: true, ...more })).fix,
    versions: () =>
      Object.values(project.locked()).map(({ slug, version, side }) => `${slug} ${version} ${side}`),
    survives: async () => !(await lock(options)).changed && (await check(options)).ok,
  }
}

const NEEDS_OLD = [
  ['lib', '1'],
  ['lib', '2'],
  ['lib', '3'],
  ['addon', '1', { depends: { lib: '<3' } }],
]

test('it takes the newest release that works, and prints what it changed', async () => {
  const { project, survives } = await packOf('mods: [addon, lib]\n', NEEDS_OLD)
  const before = project.snapshot()
  expect((await project.ok('check --fix --dry-run')).stdout).toContain('Would change the lock.')
  expect(project.snapshot()).toEqual(before)
  expect((await project.ok('check --fix')).stdout).toMatch(
    /~ lib +3 → 2\nChanged the lock.\nChecked 2 jars .* no errors/,
  )
  expect(await survives()).toBe(true)
})

test('a missing mod is added only under an id that its jar confirms', async () => {
  const { project, fix, versions, survives } = await packOf('mods: [{ addon: { clientonly: true } }]\n', [
    ['addon', '1', { depends: { core_lib: '*', 'fabric-networking-api-v1': '*' } }],
    ['core-lib', '1', { id: 'impostor', nested: [fabricJar('core_lib')] }],
    ['the-real-one', '1', { id: 'core_lib' }, { project: { title: 'Core Lib' } }],
    ['fabric-api', '1', { nested: [fabricJar('fabric-networking-api-v1')] }],
  ])
  await fix()
  expect(versions()).toEqual(['addon 1 client', 'fabric-api 1 client', 'the-real-one 1 client'])
  expect(await survives()).toBe(true)
  project.define(FABRIC)
  await project.ok('lock')
  expect(versions()).toEqual([])
})

test('a library that the site calls client-only follows the mod that needs it', async () => {
  const { fix, versions, survives } = await packOf('mods: [addon, lib]\n', [
    ['addon', '1', { depends: { lib: '*' } }],
    ['lib', '1', {}, { project: { server_side: 'unsupported' } }],
  ])
  expect(versions()).toContain('lib 1 client')
  await fix()
  expect(versions()).toContain('lib 1 both')
  expect(await survives()).toBe(true)
})

test('a pin that a variant shares is changed for all', async () => {
  const { fix, survives } = await packOf('mods: [lib]\nvariants:\n  extra: { mods: [addon] }\n', NEEDS_OLD)
  expect((await fix()).changes).toMatchObject([{ slug: 'lib', from: '3', to: '2' }])
  expect(await survives()).toBe(true)
})

test('a jar of the project can have its dependency recorded', async () => {
  const own = await fabricJar('own', '1', { depends: { lib: '1' } })
  const { fix, versions, survives } = await packOf('mods: [{ own: { path: own.jar } }]\n', NEEDS_OLD, {
    'own.jar': own,
  })
  await fix()
  expect(versions()).toContain('lib 1 both')
  expect(await survives()).toBe(true)
})

test('a release that cannot be read is no fix', async () => {
  const { fix } = await packOf('mods: [addon]\n', [
    ['addon', '1', {}, { bytes: Buffer.from('no zip') }],
    ['addon', '2', { depends: { gone: '*' } }],
  ])
  expect((await fix()).outcome).toBe('impossible')
})

test('without a solution it gives the chain of reasons, and changes nothing', async () => {
  const { project } = await packOf('mods: [addon, lib, modern@2]\n', [
    ...NEEDS_OLD,
    ['modern', '1'],
    ['modern', '2', { depends: { lib: '>=3' } }],
  ])
  const before = project.snapshot()
  const { code, stdout } = await project.run('check --fix')
  expect(code).toBe(1)
  expect(stdout).toContain(
    [
      'No change of the lock removes the errors:',
      '  addon 1 needs lib <3, and the pack has 3.',
      '    With lib 2: modern 2 needs lib >=3, and the pack has 2.',
      '      modern is pinned to 2.',
      '    addon has no other release that the definition allows.',
    ].join('\n'),
  )
  expect(project.snapshot()).toEqual(before)
})

test('it stops at its bound, whatever the store holds', async () => {
  const { fix } = await packOf('mods: [addon, lib]\n', [...NEEDS_OLD, ['lib', '4']])
  expect(await fix({ maxDownloads: 1 })).toMatchObject({ outcome: 'gave-up', downloads: 1 })
  expect(await fix({ maxDownloads: 1 })).toMatchObject({ outcome: 'gave-up', downloads: 1 })
  expect(await fix({ maxDownloads: 2 })).toMatchObject({ outcome: 'fixed', downloads: 2 })
})

test('unrelated errors do not multiply the search', async () => {
  const pairs = Array.from({ length: 8 }, (_, index) => [`addon${index}`, `lib${index}`])
  const { fix } = await packOf(
    `mods: [${pairs}]\n`,
    pairs.flatMap(([addon, lib]) => [
      ...['1', '2', '3', '4'].map((version) => [lib, version]),
      [addon, '1', { depends: { [lib]: '<4' } }],
    ]),
  )
  expect(await fix()).toMatchObject({ outcome: 'fixed', downloads: 8 })
})
