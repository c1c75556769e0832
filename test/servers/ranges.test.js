import { expect, test } from 'vitest'
import { rangeText } from '../../src/sources/remote/range-text.ts'
import { satisfies } from '../../src/support/ranges.ts'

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
