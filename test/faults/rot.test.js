import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { stampOf } from '../../src/support/files.ts'
import { jarOf } from '../support/archives.js'
import { folderAt } from '../support/folders.js'
import { createWorld, FABRIC } from '../support/world.js'
import { expectIntact, expectRecovery, expectState, rehearse, SCENES } from './scenes.js'
import { integers, PATIENCE } from './seed.js'

/** Unlike a write, rot leaves a file's times alone, so the store's records still vouch for it. */
function restamp(store) {
  for (const file of store.list('objects')) {
    const record = `index/sha512/${file}`
    store.write({ [record]: { ...store.json(record), stamp: stampOf(store.path(`objects/${file}`)) } })
  }
}

/** The state before, with the store of a finished run in which a seeded bit of every file below `folders` has flipped. */
async function rotten(scene, folders) {
  const stage = await scene.again()
  const { folder } = stage
  cpSync(scene.finished.folder.path('store'), folder.path('store'), { recursive: true })
  const paths = folders.flatMap((name) => folder.list(`store/${name}`).map((file) => `store/${name}/${file}`))
  expect(paths).not.toEqual([])
  for (const [n, bit] of integers(paths.length, 2 ** 24).entries()) {
    const bytes = readFileSync(folder.path(paths[n]))
    bytes[(bit >> 3) % bytes.length] ^= 1 << (bit & 7)
    writeFileSync(folder.path(paths[n]), bytes)
  }
  restamp(folderAt(folder.path('store')))
  return stage
}

test.for(Object.keys(SCENES))('%s gives the exact result from a rotten store', PATIENCE, async (name) => {
  const scene = await rehearse(name)
  const stage = await rotten(scene, ['objects', 'deflated'])
  await stage.run()
  expectState(stage, scene.after, 'The result')
})

test('offline, a rotten deflated form is made again from its object', PATIENCE, async () => {
  const scene = await rehearse('build')
  const stage = await rotten(scene, ['deflated'])
  await stage.run({ offline: true })
  expectState(stage, scene.after, 'The result')
})

test.for(['build', 'install', 'install of a server'])(
  'offline, %s refuses a rotten object',
  PATIENCE,
  async (name) => {
    const scene = await rehearse(name)
    const stage = await rotten(scene, ['objects', 'deflated'])
    await expect(stage.run({ offline: true })).rejects.toMatchObject({ exitCode: 3, code: 'OFFLINE' })
    expectIntact(stage, scene)
    await expectRecovery(stage, scene)
  },
)

test("rot that leaves a jar or a note on it readable does not change the check's verdict", async () => {
  const { modrinth, cache, project: create } = await createWorld()
  await modrinth.add('create', { bytes: await jarOf('create') })
  const project = create(`${FABRIC}mods: [create]`)
  const verdict = await project.result('check')
  const spoil = (folder, text, rotten) => {
    const path = `${folder}/${cache.list(folder)[0]}`
    expect(cache.bytes(path).includes(text)).toBe(true)
    cache.write({
      [path]: Buffer.from(cache.bytes(path).toString('latin1').replaceAll(text, rotten), 'latin1'),
    })
  }
  spoil('notes/jars', '"fabric"', '"fabrib"')
  expect(await project.result('check')).toEqual(verdict)

  cache.remove('notes/jars')
  spoil('objects', 'fabric.mod.json', 'fabrib.mod.json')
  restamp(cache)
  expect(await project.result('check')).toEqual(verdict)
})

test("rot in the store's notes never becomes an artifact's hash", async () => {
  const { cache, project: create } = await createWorld()
  const project = create(FABRIC)
  const [{ sha256 }] = (await project.result('build mrpack')).artifacts
  const before = project.snapshot('dist')
  const notes = cache.list().filter((path) => cache.text(path).includes(sha256))
  expect(notes).not.toEqual([])
  const rotten = (sha256[0] === '0' ? '1' : '0') + sha256.slice(1)
  for (const path of notes) cache.write({ [path]: cache.text(path).replaceAll(sha256, rotten) })
  await project.ok('build mrpack')
  expect(project.snapshot('dist')).toEqual(before)
})
