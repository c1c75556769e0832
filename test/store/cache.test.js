import { expect, test } from 'vitest'
import { hash } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { builtPack, objectOf } from './packs.js'

test('ls and stats say what the store holds, and for whom', async () => {
  const { project, create, jei } = await builtPack()
  project.write({ 'loose.bin': 'loose' })
  await project.ok('cache add loose.bin')
  const lock = project.path('packmaker.lock.json')

  expect((await project.result('cache ls')).objects).toMatchObject([
    { names: [create.filename], ...create.hashes, size: create.bytes.length, usedBy: [lock] },
    { names: [jei.filename], usedBy: [lock] },
    { names: ['loose.bin'], usedBy: [] },
  ])
  expect(await project.result('cache stats')).toMatchObject({
    objects: { count: 3, size: create.bytes.length + jei.bytes.length + 5 },
    referenced: { count: 2 },
    deflated: { count: 3 },
    holders: [{ kind: 'lock', path: lock }],
  })
})

test('files and URLs added by hand serve an offline build', async () => {
  const { project, create, jei } = await builtPack()
  const before = project.snapshot('dist')
  await project.ok('clean all')
  project.write({ 'saved/deep/renamed.jar': jei.bytes })
  await project.ok(['cache', 'add', 'saved', create.url])

  await project.ok('build --offline')
  expect(project.snapshot('dist')).toEqual(before)
})

test('rm takes names and the starts of hashes, and removes nothing if one is unknown', async () => {
  const { project, cache, create, jei } = await builtPack()
  const refused = await project.run(['cache', 'rm', jei.filename, 'craete-1.0.0.jar'])
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "create-1.0.0.jar"?'),
  })
  expect(cache.list('objects')).toHaveLength(2)

  await project.ok(['cache', 'rm', jei.filename, create.hashes.sha1.slice(0, 8)])
  expect([...cache.list('objects'), ...cache.list('index')]).toEqual([])
})

test('dry runs change nothing, and clear empties the store', async () => {
  const { project, cache, create } = await builtPack()
  project.remove('packmaker.lock.json')
  const before = cache.snapshot()
  for (const command of ['clear', 'gc --force', `rm ${create.filename}`])
    expect((await project.result(`cache ${command} --dry-run`)).removed).not.toEqual([])
  await project.ok('cache add packmaker.yml --dry-run')
  expect(cache.snapshot()).toEqual(before)

  await project.ok('cache clear')
  expect((await project.result('cache stats')).size).toBe(0)
})

test('a folder that is no store is left alone', async () => {
  const { project, cache } = await createWorld()
  const before = cache.write({ 'objects/mine': 'x', 'notes/mine': 'x', 'tmp/mine': 'x' }).snapshot()
  for (const command of ['clear', 'gc --force']) await project().ok(`cache ${command}`)
  expect(cache.snapshot()).toEqual(before)
})

test('verify tells valid from corrupted and missing, and repairs what a lock can locate', async () => {
  const { project, cache, create, jei } = await builtPack()
  project.write({ 'x/good': 'good', 'x/bad': 'bad' })
  await project.ok('cache add x')
  const [good, bad, missing] = ['good', 'bad', jei.bytes].map((bytes) => hash('sha512', bytes))
  cache.write({ [objectOf(create)]: 'damaged', [objectOf({ bytes: 'bad' })]: 'dab' }).remove(objectOf(jei))

  const found = await project.run('cache verify --json')
  expect(found.code).toBe(1)
  expect(JSON.parse(found.stdout)).toMatchObject({
    valid: [good],
    corrupted: [create.hashes.sha512, bad].sort(),
    missing: [missing],
  })

  const { repaired, removed } = await project.result('cache verify --repair')
  expect([repaired, removed]).toEqual([[create.hashes.sha512, missing], [bad]])
  expect((await project.result('cache verify')).valid).toHaveLength(3)
})
