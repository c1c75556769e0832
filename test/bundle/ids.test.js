import fc from 'fast-check'
import { expect, test } from 'vitest'
import { generateManifestId, validateManifestId } from '../../src/bundle/ids.ts'
import { createWorld, FABRIC } from '../support/world.js'

const PARTS = { publisher: 'steam', type: 'gameinstallation', name: 'generals' }

test.each([
  [undefined, '0'],
  [5, '5'],
  ['1.08', '108'],
  ['2.0', '20'],
  ['0.6.13', '0613'],
])('version %s becomes %s', (version, segment) => {
  expect(generateManifestId({ ...PARTS, version })).toBe(`1.${segment}.steam.gameinstallation.generals`)
})

test.each([
  ...['1.0a', 'v1.08', '1..08', '.1', '', -1, 1.5].map((version) => ({ version })),
  { publisher: ' ' },
  { name: '***' },
  { type: 'sandwich' },
])('%o is refused', (parts) => {
  expect(() => generateManifestId({ ...PARTS, ...parts })).toThrow(/manifest id/)
})

test.each([
  ['1.0.generalsonline.gameclient.generalsonline_30hz', undefined],
  ['1.1.08.steam.gameinstallation.generals', '6 segments'],
  ['1.0.steam.mod', '4 segments'],
  ['x.0.steam.mod.a', 'schema'],
  ['1.v1.steam.mod.a', 'version'],
  ['1.0..mod.a', 'publisher'],
  ['1.0.steam.sandwich.a', 'type'],
  ['1.0.steam.mod.a/b', 'name'],
])('validating %s', (id, reason) => {
  expect(validateManifestId(id)).toEqual(
    reason ? { valid: false, reason: expect.stringContaining(reason) } : { valid: true },
  )
})

test('any text with a letter gives a valid id', () => {
  const text = fc.string({ unit: 'binary' }).map((rest) => `${rest}a${rest}`)
  fc.assert(
    fc.property(
      text,
      text,
      (publisher, name) => validateManifestId(generateManifestId({ publisher, type: 'mod', name })).valid,
    ),
    { seed: 1 },
  )
})

test.each([
  ['1.4.0-beta.1', '[Skyforge team]', '1.140.skyforge-team.modpack.demo'],
  ['development', '[Zoë, Other]', '1.0.zoe.modpack.demo'],
  ['g3fa91c2', '[]', '1.0.unknown.modpack.demo'],
])('a bundle of version %s by %s is %s', async (version, authors, id) => {
  const world = await createWorld()
  await world.modrinth.add('sodium', { version: 'mc1.21.1-2.6.13-fabric' })
  const project = world.project(
    `${FABRIC.replace('1.0.0', version).replace('[Demo team]', authors)}mods: [sodium]`,
  )
  await project.ok('build bundle')
  expect((await project.zip(`dist/demo-${version}-bundle.zip`)).json('manifest.json')).toMatchObject({
    id,
    files: [{ id: '1.2613.modrinth.mod.sodium' }],
  })
})
