import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mainModOf } from '../../src/jars/mods.ts'
import { JAR_LIMITS, readJar } from '../../src/jars/read.ts'
import { fabricJar } from '../check/support.js'
import { zipOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'

const FABRIC = { 'fabric.mod.json': { schemaVersion: 1, id: 'demo', version: '1.2' } }

test.each([
  ['stored', () => zipOf(FABRIC, { store: true })],
  ['zip64', () => zipOf(FABRIC, { forceZip64: true })],
  ['commented', () => zipOf(FABRIC, { comment: 'fabric.mod.json' })],
  ['prefixed', async () => Buffer.concat([Buffer.from('#!/usr/bin/env python3\n'), await zipOf(FABRIC)])],
  ['with like names', () => zipOf({ 'a/fabric.mod.json': 'x', 'fabric.mod.json.bak': 'x', ...FABRIC })],
  [
    'with a BOM and a raw line break',
    () => zipOf({ 'fabric.mod.json': '\uFEFF{"id":"demo","version":"1.2","name":"a\n\tb"}' }),
  ],
  [
    'with a folded manifest',
    () =>
      zipOf({
        'META-INF/MANIFEST.MF':
          'Implementation-Version: 1\r\n .2\r\n\r\nName: a\r\nImplementation-Version: 9\r\n',
        'META-INF/mods.toml': '[[mods]]\nmodId="demo"\nversion="${file.jarVersion}"',
      }),
  ],
  [
    'with TOML properties',
    () =>
      zipOf({ 'META-INF/mods.toml': 'properties={v="1.2"}\n[[mods]]\nmodId="demo"\nversion="${file.v}"' }),
  ],
  [
    'with a list of mods',
    () => zipOf({ 'mcmod.info': { modListVersion: 2, modList: [{ modid: 'demo', version: '1.2' }] } }),
  ],
])('a jar %s is read, from memory and from disk', async (_, make) => {
  const bytes = await make()
  expect(mainModOf(readJar(bytes))).toMatchObject({ id: 'demo', version: '1.2' })
  expect(readJar(tempFolder({ 'a.jar': bytes }).path('a.jar'))).toEqual(readJar(bytes))
})

test('one broken format does not hide another', async () => {
  const { formats } = readJar(await zipOf({ ...FABRIC, 'META-INF/mods.toml': '[[mods' }))
  expect([formats.fabric.mods.length, formats.forge]).toEqual([
    1,
    { mods: [], unreadable: expect.any(String) },
  ])
})

test('a listed jar that is missing is passed over, and nesting has a limit', async () => {
  expect(readJar(await fabricJar('demo', '1', { jars: [{ file: 'gone.jar' }] })).nested).toEqual({})
  let bytes = await fabricJar('core')
  for (let depth = 0; depth <= JAR_LIMITS.depth; depth++)
    bytes = await fabricJar('shell', '1', { nested: [bytes] })
  const innermost = (jar) => Object.values(jar.nested).map(innermost)[0] ?? jar
  expect(innermost(readJar(bytes)).unreadable).toBe('it is nested more than 8 deep')
})

test('damage anywhere gives a result, never an exception', async () => {
  const whole = await fabricJar('demo', '1', { nested: [fabricJar('inner')] })
  const position = fc.nat(whole.length - 1)
  fc.assert(
    fc.property(position, fc.nat(255), (at, byte) => {
      expect(readJar(Buffer.from(whole).fill(byte, at, at + 1))).toHaveProperty('formats')
      expect(readJar(whole.subarray(0, at)).formats.fabric?.mods[0]?.id).not.toBe('demo')
    }),
    { seed: 1, numRuns: 1000 },
  )
})
