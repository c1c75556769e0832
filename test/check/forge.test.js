import { describe, expect, test } from 'vitest'
import { jarOf, zipOf } from '../support/archives.js'
import { fabricJar, findingsIn, forgeJar } from './support.js'

const must = (modId, versionRange = '[1,)', more = {}) => ({ modId, versionRange, mandatory: true, ...more })
const needing = (...needs) => forgeJar('a', '1.0', { needs })
const carrying = (id, jar, version, range) =>
  forgeJar(id, '1.0', { nested: [{ jar, artifact: 'lib', version, range }] })
const service = (name, more) => zipOf({ [`META-INF/services/${name}`]: 'example.Service', ...more })
const TRANSFORMER = 'cpw.mods.modlauncher.api.ITransformationService'

describe('Forge', () => {
  test.each([
    [
      'a missing mod, on its side',
      { a: needing(must('b', '[1,)', { side: 'CLIENT' })) },
      ['error MISSING_DEPENDENCY a b client'],
    ],
    [
      'optional mods, absent and out of range',
      {
        a: needing(must('b', '[2,)', { mandatory: false }), must('c', '[2,)', { mandatory: false })),
        b: forgeJar('b'),
      },
      ['error WRONG_VERSION a b both'],
    ],
    ['ranges that hold everything', { a: needing(must('b', '2.0'), must('b', '')), b: forgeJar('b') }, []],
    ['a range that Maven refuses', { a: needing(must('forge', '[47')) }, ['error BAD_METADATA a forge both']],
    [
      'the tables of a mod that is not declared',
      { a: forgeJar('a', '1', { more: '[[dependencies.examplemod]]\nmodId="b"\nmandatory=true' }) },
      [],
    ],
    [
      'a dependency without mandatory',
      { a: needing({ modId: 'forge', type: 'required' }) },
      ['error BAD_METADATA a forge both'],
    ],
    ['a mod for NeoForge', { a: needing(must('neoforge')) }, ['error WRONG_LOADER a neoforge both']],
    ['the stand-in for the loader', { a: needing(must('forge', '[47.1,47.2)')) }, []],
    [
      'the game, the loader and Java',
      {
        a: forgeJar('a', '1', {
          needs: [must('minecraft', '[1.19,1.20)'), must('forge', '[48,)')],
          more: '[features.a]\njavaVersion="[8,17)"',
        }),
      },
      [
        'error WRONG_LOADER_VERSION a forge both',
        'error WRONG_JAVA_VERSION a java both',
        'error WRONG_GAME_VERSION a minecraft both',
      ],
    ],
    ['an unknown version', { a: needing(must('b', '[9,)')), b: forgeJar('b', '${file.jarVersion}') }, []],
    [
      'the version of the manifest',
      {
        a: needing(must('b', '[9,)')),
        b: forgeJar('b', '${file.jarVersion}', {
          files: { 'META-INF/MANIFEST.MF': 'Implementation-Version: 2.0\r\n' },
        }),
      },
      ['error WRONG_VERSION a b both'],
    ],
    ['a nested library', { a: needing(must('lib')), b: carrying('b', forgeJar('lib')) }, []],
    [
      'what a nested mod needs',
      { b: carrying('b', needing(must('c'))) },
      ['error MISSING_DEPENDENCY a c both'],
    ],
    [
      'a nested mod that a top-level one replaces',
      { a: forgeJar('a'), b: carrying('b', needing(must('c'))) },
      [],
    ],
    [
      'nested ranges with nothing in common',
      {
        a: carrying('a', zipOf({ x: 'x' }), '1.0', '[1,2)'),
        b: carrying('b', zipOf({ x: 'x' }), '2.0', '[2,)'),
      },
      ['warning NESTED_CONFLICT mods/a.jar org.example:lib both'],
    ],
    [
      'two releases of a mod',
      { a1: needing(must('gone')), a2: forgeJar('a', '2.0') },
      ['warning DUPLICATE_MOD a a both'],
    ],
    [
      'an id in two different jars',
      { a: forgeJar('a'), b: forgeJar('b', '1', { more: '[[mods]]\nmodId="a"' }) },
      ['error DUPLICATE_MOD a a both'],
    ],
    [
      'a client-only jar',
      { a: needing(must('b')), b: forgeJar('b', '1', { top: 'clientSideOnly=true', needs: [must('c')] }) },
      ['error MISSING_DEPENDENCY b c client', 'warning MISSING_DEPENDENCY a b server'],
    ],
    [
      'a language without a provider',
      { a: forgeJar('a', '1', { top: 'modLoader="kotlinforforge"' }) },
      ['warning MISSING_LANGUAGE a kotlinforforge both'],
    ],
    [
      'a language with a provider',
      {
        a: forgeJar('a', '1', { top: 'modLoader="kotlinforforge"' }),
        b: service('net.minecraftforge.forgespi.language.IModLanguageProvider'),
      },
      [],
    ],
    [
      'a jar that finds mods',
      { a: needing(must('b')), c: service('net.minecraftforge.forgespi.locating.IModLocator') },
      ['warning MISSING_DEPENDENCY a b both'],
    ],
    [
      'a transformer that carries a jar',
      { a: needing(must('b')), c: service(TRANSFORMER, { 'x.jar': 'x' }) },
      ['warning MISSING_DEPENDENCY a b both'],
    ],
    [
      'a transformer that only patches',
      { a: needing(must('b')), c: service(TRANSFORMER) },
      ['error MISSING_DEPENDENCY a b both'],
    ],
    [
      'Fabric mods under Connector',
      {
        a: needing(must('my_lib'), must('renamed')),
        b: fabricJar('my-lib', '1.0.0', { depends: { fabricloader: '*', 'fabric-api': '*', gone: '*' } }),
        api: forgeJar('fabric_api'),
        'Connector-1.0.0': zipOf({ x: 'x' }),
        'config/connector.json': { globalModAliases: { my_lib: 'renamed' } },
      },
      ['warning MISSING_DEPENDENCY my-lib gone both'],
    ],
  ])('%s', async (_, files, expected) => {
    expect(await findingsIn('1.20.1 forge@47.3.0', files)).toEqual(expected)
  })

  test('up to 1.12.2 only names count', async () => {
    const old = (modid) => zipOf({ 'mcmod.info': [{ modid, requiredMods: ['gone'] }] })
    const files = {
      a: old('a'),
      b: old('a'),
      c: old('examplemod'),
      d: old('examplemod'),
      e: zipOf({ 'mcmod.info': '[{' }),
    }
    expect(await findingsIn('1.12.2 forge', files)).toEqual(['warning DUPLICATE_MOD a a both'])
  })
})

describe('NeoForge', () => {
  const neo = (id, ...needs) => forgeJar(id, '1.0', { file: 'neoforge.mods.toml', needs })

  test.each([
    [
      'mandatory=false, which it ignores',
      { a: neo('a', { modId: 'b', mandatory: false }) },
      ['error MISSING_DEPENDENCY a b both'],
    ],
    [
      'the types',
      {
        a: neo(
          'a',
          { modId: 'b', type: 'INCOMPATIBLE' },
          { modId: 'c', type: 'discouraged' },
          { modId: 'd', type: 'optional' },
        ),
        b: neo('b'),
        c: neo('c'),
      },
      ['error INCOMPATIBLE_MOD a b both', 'warning DISCOURAGED_MOD a c both'],
    ],
    [
      'stand-ins and MixinExtras',
      { a: neo('a', must('minecraft', '[1.21]'), must('neoforge', '[21.0,21.1)'), must('mixinextras')) },
      [],
    ],
    ['a jar with the older file', { a: forgeJar('a') }, ['warning WRONG_LOADER a both']],
    [
      'overrides',
      { a: neo('a', must('b'), must('c')), 'config/fml.toml': '[dependencyOverrides]\na = ["-b", "+d"]' },
      ['error MISSING_DEPENDENCY a c both'],
    ],
  ])('%s', async (_, files, expected) => {
    expect(await findingsIn('1.21.1 neoforge@21.1.100', files)).toEqual(expected)
  })

  test('1.20.1 is Forge, and 1.20.4 prefers type to mandatory', async () => {
    expect(await findingsIn('1.20.1 neoforge@47.1.106', { a: needing(must('forge', '[47,)')) })).toEqual([])
    const a = needing(must('b', '[1,)', { type: 'optional' }), must('c', '[1,)', { mandatory: false }), {
      modId: 'd',
    })
    expect(await findingsIn('1.20.4 neoforge', { a })).toEqual(['error MISSING_DEPENDENCY a d both'])
  })

  test('missing a 26.x game by its hotfix alone only warns', async () => {
    const files = { a: neo('a', must('minecraft', '[26.1]')), b: neo('b', must('minecraft', '[26.2,)')) }
    expect(await findingsIn('26.1.2 neoforge', files)).toEqual([
      'error WRONG_GAME_VERSION b minecraft both',
      'warning WRONG_GAME_VERSION a minecraft both',
    ])
  })
})

test.each([
  '1.21.1 fabric',
  '1.21.1 quilt',
  '1.12.2 forge',
  '1.20.1 forge',
  '1.21.1 neoforge',
  '1.21.1 paper',
])('a jar for every loader passes on %s', async (runtime) => {
  expect(await findingsIn(runtime, { a: jarOf('a'), 'plugins/a.jar': jarOf('a') })).toEqual([])
})
