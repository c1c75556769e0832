import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { stampOf } from '../../src/support/files.ts'
import { expectIntact, expectRecovery, expectState, rehearse, SCENES } from './scenes.js'
import { integers, PATIENCE } from './seed.js'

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
  // Unlike a write, rot leaves a file's times alone, so the store's records still vouch for it.
  for (const file of folder.list('store/objects')) {
    const record = `store/index/sha512/${file}`
    const stamp = stampOf(folder.path(`store/objects/${file}`))
    expect(folder.json(record).digest.sha512).toBe(basename(file))
    folder.write({ [record]: { ...folder.json(record), stamp } })
  }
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
