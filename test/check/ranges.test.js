import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { inFabricRange } from '../../src/check/ranges/fabric.ts'
import { compareMaven, inMavenRange } from '../../src/check/ranges/maven.ts'
import { fitOf } from '../../src/check/ranges/ranges.ts'
import { execute, isInstalled } from '../support/processes.js'
import { seeded } from './support.js'

describe('Fabric', () => {
  test.each([
    ['', ['1', 'v1'], []],
    ['*', ['1.0.0-alpha', 'anything'], []],
    ['1.20', ['1.20.0', '1.20+build.5', '01.020'], ['1.20.1', '1.20-rc.1']],
    ['=1.2.3.4.5', ['1.2.3.4.5.0'], ['1.2.3.4.6']],
    ['>=1.2  <2', ['1.2', '1.10', '2-beta'], ['1.1.9', '2', '1.2-rc.1']],
    ['>1 <=2', ['1.0.0.1', '2+late'], ['1', '2.0.1']],
    ['~1.2.3', ['1.2.3', '1.2.99'], ['1.2.2', '1.3', '1.3-alpha']],
    ['~1', ['1.0.5'], ['1.1']],
    ['^0.5', ['0.5', '0.9'], ['0.4', '1.0', '1-alpha']],
    ['1.20.x', ['1.20', '1.20.6', '1.20-alpha'], ['1.21-alpha', '1.19.4']],
    ['=1.X', ['1-alpha', '1.99'], ['2']],
    ['1.*.*', ['1.5.2'], ['2.0.0']],
    ['1.x.2', ['1.x.2'], ['1.5.2']],
    ['<1.21', ['1.21-beta.1'], ['1.21']],
    ['<1.21-', ['1.20.6'], ['1.21-0', '1.21-']],
    ['>=v1.2', ['v1.2'], ['v1.3', '1.2']],
    ['>1.0', [], ['mc1.20-1', '1.2a', '1.2-a_b', '2147483648']],
    ['^1.2a', ['1.2a'], ['1.2']],
    ['1.0 || 2.0', [], ['1.0', '2.0']],
    ['1.0 - 2.0', [], ['1.5']],
  ])('the range "%s"', (range, inside, outside) => {
    const answers = [...inside, ...outside].map((version) => [version, inFabricRange(range, version)])
    expect(answers).toEqual([...inside.map((one) => [one, true]), ...outside.map((one) => [one, false])])
  })

  test.each(['>= 1.0', '>=1.20.x', '~1.x', '>v1', '<1.2a', '='])('"%s" is refused', (range) => {
    expect(inFabricRange(range, '1.0')).toBeUndefined()
  })

  test('pre-releases are ordered part by part', () => {
    const ordered = ['1-', '1-2', '1-10', '1-01', '1-B', '1-a', '1-a.1', '1-a.1.0', '1-a.b', '1']
    for (const [i, low] of ordered.entries())
      for (const [j, high] of ordered.entries())
        expect(inFabricRange(`>${low}`, high), `${low} ${high}`).toBe(j > i)
  })

  test('a bare version is exact for Fabric and a caret for Quilt', () => {
    expect(['fabric', 'quilt'].map((format) => fitOf('1.0.0', '1.5.0', format))).toEqual(['no', 'yes'])
  })
})

describe('Maven', () => {
  test.each([
    ['[21.1.0,)', '21.1.0-beta', false],
    ['[1.20,1.21)', '1.21-pre1', false],
    ['[1.0,)', '1.0+build5', true],
    ['[1.0]', '1.0+build5', false],
    ['[2.0,)', '1.20.1-3.0', false],
    ['[0.5.1.f,)', '0.5.1.j', true],
    ['[1.21]', '1.21.0', true],
    ['[1.20.x]', '1.20.1', false],
    ['[1,2),[3,)', '2.5', false],
    ['>=2', '1', true],
    ['(1.0)', '1.0', undefined],
    ['[1.0', '1.0', undefined],
    ['[2,1]', '1.5', undefined],
    ['[1,3],[2,4]', '2', undefined],
  ])('%s holds %s: %s', (range, version, expected) => {
    expect(inMavenRange(range, version)).toBe(expected)
  })

  test('where releases of Maven differ, the answer is not certain', () => {
    expect(fitOf('[1.0-x]', '1.0.x', 'forge')).toBe('maybe')
  })

  const library = join(process.env.MAVEN_HOME ?? '/usr/share/maven', 'lib')
  const jars = (existsSync(library) ? readdirSync(library) : []).filter((name) =>
    /^(maven-artifact|commons-lang3)/.test(name),
  )

  test.skipIf(jars.length === 0 || !isInstalled('javac'))(
    'agrees with maven-artifact on 10,000 cases',
    async () => {
      const cases = seededCases(10_000)
      const oracle = fileURLToPath(new URL('MavenOracle.java', import.meta.url))
      const { stdout, stderr } = await execute(
        'java',
        ['-cp', jars.map((name) => join(library, name)).join(delimiter), oracle],
        {
          input: cases.map((fields) => `${fields.join('\t')}\n`).join(''),
        },
      )
      const answers = stdout.trim().split(/\r?\n/)
      expect(answers, stderr).toHaveLength(cases.length)
      const ours = ([range, version, other]) =>
        `${inMavenRange(range, version)} ${compareMaven(version, other)}`
      expect(cases.filter((one, index) => ours(one) !== answers[index]).slice(0, 10)).toEqual([])
      for (const outcome of ['true', 'false', 'undefined'])
        expect(answers.filter((answer) => answer.startsWith(outcome)).length).toBeGreaterThan(1000)
    },
  )
})

function seededCases(amount) {
  const { below, pick } = seeded(1)
  const numbers = ['0', '0', '1', '1', '2', '10', '01', '20', '4294967296', '123456789012345678901']
  const words = 'a b m f x alpha Beta milestone RC cr SNAPSHOT ga final release sp pre mc +build _'.split(' ')
  const part = () => pick(['.', '.', '.', '-', '-', '', '..']) + pick(below(3) ? numbers : words)
  const parts = (most) => Array.from({ length: below(most + 1) }, part).join('')
  return Array.from({ length: amount }, () => {
    // Versions of one case start alike, so that their ends decide.
    const stem = pick(below(8) ? numbers : words) + parts(2)
    const version = () => stem + parts(3) + pick(['', '', '', '', '', '', '.', '-'])
    const bound = () => (below(4) ? version() : '')
    const interval = () =>
      pick([...'[[(']) + (below(6) ? bound() + pick([',', ', ']) : '') + bound() + pick([...']])'])
    const range = pick([
      ...Array(7).fill(interval),
      () => interval() + pick([',', ' , ', '']) + interval(),
      () =>
        pick([
          version(),
          '',
          '*',
          interval().slice(0, -1),
          `${interval()},`,
          `${interval()}1`,
          ` ${interval()}`,
        ]),
    ])()
    return [range, version(), version()]
  })
}
