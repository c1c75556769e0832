import { randomBytes } from 'node:crypto'
import { expect, test } from 'vitest'
import { createWorld } from '../support/world.js'
import { age, builtPack, definitionOf, objectOf } from './packs.js'

test('what a lock references is kept at any age, and the forms and notes around it expire', async () => {
  const { project, cache } = await builtPack()
  age(cache, 400)
  expect((await project.result('cache gc')).removed).toEqual([])
  expect(cache.list('deflated')).toHaveLength(2)
  expect(cache.list('notes')).toEqual(['collected'])
  await project.ok('build --offline')
})

test('the grace period starts when a lock lets an object go, and --force skips it', async () => {
  const { project, cache, create, jei } = await builtPack()
  age(cache, 400)
  project.define(definitionOf('curseforge:jei'))
  await project.ok('lock')
  expect((await project.result('cache gc')).removed).toEqual([])
  expect((await project.result('cache gc --force')).removed).toEqual([create.hashes.sha512])
  expect(cache.has(objectOf(jei))).toBe(true)
})

test('a deleted lock keeps its objects for 7 days, and then nothing of it remains', async () => {
  const { project, cache } = await builtPack()
  project.remove('packmaker.lock.json')
  age(cache, 6)
  expect((await project.result('cache gc')).removed).toEqual([])
  age(cache, 8)
  expect((await project.result('cache gc')).removed).toHaveLength(2)
  expect(cache.list()).toEqual(['notes/collected', 'store.json'])
})

test('a lock that changed behind our back counts as it is now', async () => {
  const { project, create } = await builtPack()
  const lock = project.json('packmaker.lock.json')
  project.write({
    'packmaker.lock.json': { ...lock, entries: lock.entries.filter(({ slug }) => slug !== 'create') },
  })
  expect((await project.result('cache gc --force')).removed).toEqual([create.hashes.sha512])
})

test('a size cap takes the oldest unused objects first, and never one in use', async () => {
  const { project, cache } = await builtPack()
  const [older, newer] = [{ bytes: randomBytes(100_000) }, { bytes: randomBytes(100_000) }]
  project.write({ older: older.bytes, newer: newer.bytes })
  await project.ok('cache add older')
  age(cache, 2)
  await project.ok('cache add newer')

  await project.ok('cache gc --max-size 150kB')
  expect([older, newer].map((file) => cache.has(objectOf(file)))).toEqual([false, true])
  const { warnings } = await project.result('cache gc', { env: { PACKWRIGHT_CACHE_MAX_SIZE: '1' } })
  expect(warnings).toMatchObject([{ code: 'STORE_ABOVE_CAP' }])
  expect([cache.list('objects').length, cache.list('deflated').length]).toEqual([2, 0])
  expect((await project.run('cache gc --max-size much')).code).toBe(2)
})

test('collection runs by itself after 30 days, unless it is switched off', async () => {
  const { project, cache } = await builtPack()
  project.write({ loose: 'loose' })
  await project.ok('cache add loose')
  const survives = async (days, env) => {
    age(cache, days)
    await project.ok('sync', { env })
    return cache.has(objectOf({ bytes: 'loose' }))
  }
  expect(await survives(29)).toBe(true)
  expect(await survives(31, { PACKWRIGHT_AUTO_GC: 'off' })).toBe(true)
  expect(await survives(31)).toBe(false)
  expect(cache.list('objects')).toHaveLength(2)
})

test('a build that is under way loses nothing, although no lock names its files yet', async () => {
  const { project, internet, cache } = await createWorld()
  for (const name of ['a', 'b']) internet.serve(`https://files.example/${name}.jar`, `jar ${name}`)
  const pack = project({
    'packmaker.yml': definitionOf(
      ...['a', 'b'].map((name) => `{ ${name}: { url: "https://files.example/${name}.jar" } }`),
    ),
    'overrides/a.txt': '',
  })
  let collection
  internet.intercept(async ({ url }, next) => {
    if (url.pathname !== '/b.jar') return next()
    while (!cache.has(objectOf({ bytes: 'jar a' }))) await pack.ok('version')
    collection = await pack.result('cache gc --force --max-size 1')
    return next()
  })
  await pack.ok('build')
  expect(collection.removed).toEqual([])
  expect(internet.requestsTo('a.jar')).toHaveLength(1)
})

test('eight builds beside forced collections all give the right artifacts', async () => {
  const world = await createWorld()
  const slugs = Array.from({ length: 12 }, (_, index) => `mod${index}`)
  for (const slug of slugs) await world.modrinth.add(slug, { bytes: randomBytes(200_000) })
  const files = { 'packmaker.yml': definitionOf(...slugs) }
  for (const slug of slugs) files[`overrides/config/${slug}.txt`] = slug.repeat(500)
  const first = world.project(files)
  await first.ok('build')
  const packs = Array.from({ length: 8 }, () =>
    world.project({ ...files, 'packmaker.lock.json': first.text('packmaker.lock.json') }),
  )
  // Now the store is full of what nothing references, and the builds want all of it.
  first.remove('packmaker.lock.json')

  let building = true
  const builds = Promise.all(packs.map((pack) => pack.ok('build --retries 4'))).finally(() => {
    building = false
  })
  const collections = (async () => {
    while (building) await first.ok('cache gc --force')
  })()
  await Promise.all([builds, collections])

  for (const pack of packs) expect(pack.snapshot('dist')).toEqual(first.snapshot('dist'))
  expect((await first.result('cache verify')).valid).toHaveLength(12)
})

test('an install keeps its objects for as long as it exists', async () => {
  const { project } = await builtPack()
  await project.ok('install --into game --side server')
  project.remove('packmaker.lock.json')
  expect((await project.result('cache gc --force')).removed).toEqual([])
  project.remove('game')
  expect((await project.result('cache gc --force')).removed.length).toBeGreaterThanOrEqual(2)
})
