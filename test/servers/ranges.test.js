import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rangeText } from '../../src/sources/remote/range-text.ts'
import { compareVersions, satisfies } from '../../src/support/ranges.ts'

test.for([
  ['*', ['0.1', '2.0.0-beta'], []],
  ['1.2', ['1.2.0', '1.2+build.5'], ['1.2.1', '1.2.0-rc.1']],
  ['>= 1.2 <2', ['1.2', '1.10.0'], ['1.1.9', '2.0']],
  ['^0.2', ['0.2.0', '0.9'], ['0.1', '1.0.0', '1.0.0-alpha']],
  ['~1.2.3', ['1.2.3', '1.2.10'], ['1.2.2', '1.3.0']],
  ['1.x || 3.1.*', ['1.0', '1.99', '3.1.4'], ['2.0', '3.2']],
  ['<=1.X', ['1.9'], ['2.0']],
  ['>1.x', ['2.0'], ['1.9']],
  ['>=2.0.0-beta.2', ['2.0.0-beta.10', '2.0.0-rc', '2.0.0'], ['2.0.0-beta', '2.0.0-beta.1', '2.0.0-alpha.9']],
  ['>=1.21-', ['1.21-pre1', '1.21'], ['1.20.6']],
  ['newest please', [], ['1.0']],
])('%s', ([range, inside, outside]) => {
  expect([...inside, ...outside].filter((version) => satisfies(version, range))).toEqual(inside)
})

test.for([
  ['forge', '[1.20.1,1.21)', '>=1.20.1 <1.21'],
  ['neoforge', '(,1.0], [2.0]', '<=1.0 || =2.0'],
  ['forge', '1.0', undefined],
  ['quilt', '1.2', '^1.2'],
  ['quilt', { all: ['>=1', '<2'] }, '>=1 <2'],
  ['fabric', { any: ['1.20.x', '~1.21'] }, '1.20.x || ~1.21'],
  ['fabric', { any: ['1.20.x', '*'] }, undefined],
  ['fabric', '${placeholder}', undefined],
])('%s’s %j is indexed as %s', ([format, range, text]) => {
  expect(rangeText(range, format)).toBe(text)
})

/** In rising order. */
const SUFFIXES = ['-alpha', '-alpha.2', '-alpha.10', '-rc', '']

const part = fc.constantFrom(0, 1, 2, 10)

/** A version with its place in the order. Zeros at the end and a build do not change that. */
const version = fc
  .tuple(part, part, part, fc.nat(SUFFIXES.length - 1), fc.boolean(), fc.constantFrom('', '+build.5'))
  .map(([major, minor, patch, suffix, short, build]) => ({
    text: `${major}.${minor}${short && patch === 0 ? '' : `.${patch}`}${SUFFIXES[suffix]}${build}`,
    rank: ((major * 100 + minor) * 100 + patch) * 100 + suffix,
    ...{ major, minor },
  }))

test('any two versions compare by their numbers, then by their pre-release', () => {
  const property = fc.property(version, version, (a, b) => {
    expect(Math.sign(compareVersions(a.text, b.text))).toBe(Math.sign(a.rank - b.rank))
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test('any range holds where all the conditions of one alternative do', () => {
  const operators = {
    '>=': (a, b) => a.rank >= b.rank,
    '>': (a, b) => a.rank > b.rank,
    '<=': (a, b) => a.rank <= b.rank,
    '< ': (a, b) => a.rank < b.rank,
    '': (a, b) => a.rank === b.rank,
    '^': (a, b) => a.rank >= b.rank && a.major === b.major,
    '~': (a, b) => a.rank >= b.rank && a.major === b.major && a.minor === b.minor,
  }
  const some = (item) => fc.array(item, { minLength: 1, maxLength: 2 })
  const range = some(some(fc.tuple(fc.constantFrom(...Object.keys(operators)), version)))
  const property = fc.property(version, range, (one, alternatives) => {
    const text = alternatives
      .map((all) => all.map(([sign, bound]) => sign + bound.text).join(' '))
      .join(' || ')
    const holds = alternatives.some((all) => all.every(([sign, bound]) => operators[sign](one, bound)))
    expect(satisfies(one.text, text), `${one.text} in ${text}`).toBe(holds)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})
