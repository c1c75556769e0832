import { describe, expect, test } from 'vitest'
import { zipOf } from '../support/archives.js'
import { fabricJar, findingsIn, forgeJar } from './support.js'

const OVERRIDES = 'config/fabric_loader_dependencies.json'
const jar = (id, fields) => fabricJar(id, '1.0.0', fields)
const needing = (depends, fields) => jar('a', { depends, ...fields })

describe('Fabric', () => {
  test.each([
    ['a missing mod', { a: needing({ b: '*' }) }, ['error MISSING_DEPENDENCY a b both']],
    ['a version out of range', { a: needing({ b: '>=2' }), b: jar('b') }, ['error WRONG_VERSION a b both']],
    ['any range of a list', { a: needing({ b: ['>=2', '1.x'] }), b: jar('b') }, []],
    ['a provided id', { a: needing({ old: '1.0.0' }), b: jar('b', { provides: ['old'] }) }, []],
    [
      'the game, the loader and Java',
      { a: needing({ minecraft: '1.20.x', fabricloader: '>=0.17', java: '<=17', quilt_loader: '*' }) },
      [
        'error WRONG_LOADER_VERSION a fabricloader both',
        'error WRONG_JAVA_VERSION a java both',
        'error WRONG_GAME_VERSION a minecraft both',
        'error WRONG_LOADER a quilt_loader both',
      ],
    ],
    [
      'a newer Java, which players may have',
      { a: needing({ java: '>=22' }) },
      ['warning WRONG_JAVA_VERSION a java both'],
    ],
    ['the MixinExtras of the loader', { a: needing({ mixinextras: '>=0.4.1' }) }, []],
    [
      'a newer MixinExtras',
      { a: needing({ mixinextras: '>=0.5' }) },
      ['error WRONG_VERSION a mixinextras both'],
    ],
    [
      'a range that it cannot read',
      { a: needing({ minecraft: '>=1.21.x' }) },
      ['error BAD_METADATA a minecraft both'],
    ],
    [
      'breaks, conflicts, recommends and suggests',
      {
        a: jar('a', {
          breaks: { b: '<2', c: '<1' },
          conflicts: { c: '*' },
          recommends: { d: '*' },
          suggests: { e: '*' },
        }),
        b: jar('b'),
        c: jar('c'),
      },
      [
        'error INCOMPATIBLE_MOD a b both',
        'warning DISCOURAGED_MOD a c both',
        'warning RECOMMENDED_MOD a d both',
      ],
    ],
    ['a mod that breaks an id it provides', { a: jar('a', { provides: ['b'], breaks: { b: '*' } }) }, []],
    [
      'a client mod, skipped on the server',
      { a: needing({ b: '*' }, { environment: 'CLIENT' }) },
      ['error MISSING_DEPENDENCY a b client'],
    ],
    [
      'a dependency that is skipped on the server',
      { a: needing({ b: '1.x' }), b: jar('b', { environment: 'client' }) },
      [],
    ],
    [
      'a jar nested in a skipped mod',
      { a: needing({ c: '*' }), b: jar('b', { environment: 'client', nested: [jar('c')] }) },
      ['error MISSING_DEPENDENCY a c server'],
    ],
    ['a nested mod that cannot load', { a: jar('a', { nested: [jar('b', { depends: { c: '*' } })] }) }, []],
    [
      'a needed nested mod that cannot load',
      {
        a: needing(
          { b: '*' },
          { nested: [jar('b', { depends: { c: '*' }, nested: [jar('c', { depends: { d: '*' } })] })] },
        ),
      },
      ['error MISSING_DEPENDENCY c d both'],
    ],
    [
      'one sound copy among several',
      {
        a: needing({ b: '*' }, { nested: [jar('b', { depends: { c: '*' } })] }),
        d: jar('d', { nested: [fabricJar('b', '2.0.0')] }),
      },
      [],
    ],
    [
      'breaks on a nested mod that nothing needs',
      { a: jar('a', { breaks: { c: '*' } }), b: jar('b', { nested: [jar('c')] }) },
      [],
    ],
    [
      'breaks on a nested mod that is needed',
      { a: jar('a', { breaks: { c: '*' } }), b: jar('b', { depends: { c: '*' }, nested: [jar('c')] }) },
      ['error INCOMPATIBLE_MOD a c both'],
    ],
    [
      'two copies, of which one fits',
      { a: needing({ b: '>=2' }, { breaks: { b: '<2' } }), b1: jar('b'), b2: fabricJar('b', '2.0.0') },
      ['warning DUPLICATE_MOD b b both'],
    ],
    ['schema 0', { a: needing({ b: '*' }, { schemaVersion: undefined }) }, []],
    [
      'hidden, disabled and deeper files',
      {
        a: jar('a'),
        'mods/.b.jar': 'x',
        'mods/c.jar.disabled': 'x',
        'mods/more/d.jar': 'x',
        plain: zipOf({ 'A.class': 'x' }),
      },
      [],
    ],
    [
      "another loader's jar",
      { a: needing({ b: '*' }), b: forgeJar('b') },
      ['error MISSING_DEPENDENCY a b both', 'warning WRONG_LOADER b both'],
    ],
    [
      'an unreadable jar, which may be the missing mod',
      { a: needing({ b: '*' }), b: 'not a zip' },
      ['warning MISSING_DEPENDENCY a b both', 'warning UNREADABLE_JAR mods/b.jar both'],
    ],
    [
      'overrides that remove, add and replace',
      {
        a: needing({ gone: '*', minecraft: '1.20' }),
        b: jar('b', { breaks: { a: '*' } }),
        [OVERRIDES]: {
          version: 1,
          overrides: {
            a: { '-depends': { gone: '9', minecraft: '' }, '+depends': { c: '*' } },
            b: { breaks: {}, '+breaks': { a: '*' } },
          },
        },
      },
      ['error MISSING_DEPENDENCY a c both'],
    ],
    [
      'overrides whose first key is not the version',
      { a: jar('a'), [OVERRIDES]: { overrides: {}, version: 1 } },
      [`error BAD_OVERRIDES ${OVERRIDES} both`],
    ],
  ])('%s', async (_, files, expected) => {
    expect(await findingsIn('1.21.1 fabric@0.16.5', files)).toEqual(expected)
  })

  test('a named Java makes the finding certain, or removes it', async () => {
    const on = (java) => findingsIn('1.21.1 fabric', { a: needing({ java: '>=22' }) }, { java })
    expect([await on(21), await on(25)]).toEqual([['error WRONG_JAVA_VERSION a java both'], []])
  })

  test('a snapshot and an unnamed loader version meet every range', async () => {
    expect(
      await findingsIn('24w14a fabric', { a: needing({ minecraft: '1.20', fabricloader: '>=9' }) }),
    ).toEqual([])
  })

  test('an old loader has no MixinExtras', async () => {
    const findings = await findingsIn('1.20.1 fabric@0.14.21', { a: needing({ mixinextras: '*' }) })
    expect(findings).toEqual(['error MISSING_DEPENDENCY a mixinextras both'])
  })
})

describe('Quilt', () => {
  const quiltJar = (fields, minecraft) =>
    zipOf({
      'quilt.mod.json': {
        schema_version: 1,
        quilt_loader: { id: 'a', version: '1.0.0', ...fields },
        minecraft,
      },
    })

  test.each([
    ['a Fabric mod under its group', { depends: [{ id: 'org.example:b', versions: '1.0.0' }] }, []],
    [
      'all of several ranges',
      { depends: [{ id: 'b', versions: { all: ['>=1', '<1.5'] } }] },
      ['error WRONG_VERSION a b both'],
    ],
    ['any of several mods', { depends: [['c', 'b']] }, []],
    ['none of several mods', { depends: [['c', 'd']] }, ['error MISSING_DEPENDENCY a c both']],
    [
      'optional',
      {
        depends: [
          { id: 'c', optional: true },
          { id: 'b', versions: '2', optional: true },
        ],
      },
      ['error WRONG_VERSION a b both'],
    ],
    ['unless', { depends: [{ id: 'c', unless: 'b' }], breaks: [{ id: 'b', unless: 'minecraft' }] }, []],
    ['breaks with all of several', { breaks: [['b', 'c']] }, []],
    ['breaks', { breaks: ['b'] }, ['error INCOMPATIBLE_MOD a b both']],
    [
      'the loader',
      { depends: [{ id: 'quilt_loader', versions: '>=0.30' }] },
      ['error WRONG_LOADER_VERSION a quilt_loader both'],
    ],
  ])('%s', async (_, fields, expected) => {
    const b = fabricJar('b', '1.5.0', { depends: { fabricloader: '>=99' } })
    expect(await findingsIn('1.21.1 quilt@0.26.0', { a: quiltJar(fields), b })).toEqual(expected)
  })

  test('with its overrides file nothing is certain', async () => {
    const a = quiltJar({ depends: ['b'] }, { environment: 'dedicated_server' })
    const findings = await findingsIn('1.21.1 quilt', { a, 'config/quilt-loader-overrides.json': {} })
    expect(findings).toEqual(['warning MISSING_DEPENDENCY a b server'])
  })
})
