import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { appendItem, removeIfUnused, removeValue, setValue } from '../../src/definition/edit.ts'

const file = (text) => ({ name: 'packmaker.yml', text })

describe('appending an item, and removing it again', () => {
  test.each([
    ['a block list', 'mods:\n  - a # why\n\n# next\nx: 1\n', 'mods:\n  - a # why\n  - new\n\n# next\nx: 1\n'],
    ['an unindented list', 'mods:\n- a:\nx: 1\n', 'mods:\n- a:\n- new\nx: 1\n'],
    ['CRLF without a final break', 'x: 1\r\nmods:\r\n  - a', 'x: 1\r\nmods:\r\n  - a\r\n  - new'],
    ['a commented option', 'mods:\n- a:\n    # b: c\n# d\n', 'mods:\n- a:\n    # b: c\n- new\n# d\n'],
    [
      'a block scalar',
      'mods:\n- a:\n    b: |\n      c\nx: 1\n',
      'mods:\n- a:\n    b: |\n      c\n- new\nx: 1\n',
    ],
    ['brackets', 'mods: [ a, "b" ] # c\n', 'mods: [ a, "b", new ] # c\n'],
    ['a pair in brackets', 'mods: [a: { b: c }]\n', 'mods: [a: { b: c }, new]\n'],
    ['empty brackets', 'mods: []\n', 'mods: [new]\n'],
    ['tall brackets', 'mods: [\n  a # b\n  ]\n', 'mods: [\n  a, # b\n  new\n  ]\n'],
    ['a trailing comma', 'mods: [\n  a,\n  ]\n', 'mods: [\n  a,\n  new,\n  ]\n'],
    ['a key without items', 'mods: # b\nx: 1\n', 'mods: # b\n  - new\nx: 1\n'],
    ['a commented last key', 'x: 1\n# b\nmods:\n', 'x: 1\n# b\nmods:\n  - new\n'],
    ['a missing key', 'x:\n- 1\n# end\n', 'x:\n- 1\nmods:\n- new\n# end\n'],
    ['a loosely spelt key', 'Mods:\n    - a\n', 'Mods:\n    - a\n    - new\n'],
  ])('%s', (_, before, after) => {
    expect(appendItem(file(before), ['mods'], 'new')).toBe(after)
    const { mods, Mods } = parse(after)
    const removed = removeValue(file(after), ['mods', (mods ?? Mods).length - 1])
    expect(removeIfUnused(file(removed), ['mods'])).toBe(before)
  })
})

test.each([
  ['a: 1 # b\n', ['a'], '1.20', 'a: "1.20" # b\n'],
  ['a:\n    b: 1\n', ['c', 'd'], { e: 'no' }, 'a:\n    b: 1\nc:\n    d:\n        e: "no"\n'],
  ['a: { b: 1 }\n', ['a', 'c'], ['x, y'], 'a: { b: 1, c: [ "x, y" ] }\n'],
  ['a: ~ # b\n', ['a', 'c'], true, 'a: # b\n  c: true\n'],
  ['a: &x { b: 1 }\nc: *x\n', ['c', 'd'], 2, 'a: &x { b: 1 }\nc: { <<: *x, d: 2 }\n'],
  ['# only this\n', ['a'], 1, '# only this\na: 1\n'],
])('setting a value in %j', (before, path, value, after) => {
  expect(setValue(file(before), path, value)).toBe(after)
})

test.each([
  ['a: [x, y, z]\n', ['a', 1], 'a: [x, z]\n'],
  ['a:\n- b: 1\n  c: 2\n', ['a', 0, 'b'], 'a:\n- c: 2\n'],
  ['a:\n  # about b\n  b: 1 # gone\n  c: 2\n', ['a', 'b'], 'a:\n  # about b\n  c: 2\n'],
  ['a: 1\n', ['b', 'c'], 'a: 1\n'],
])('removing from %j', (before, path, after) => {
  expect(removeValue(file(before), path)).toBe(after)
})

test('an edit that would reach further through an anchor is refused', () => {
  const shared = file('a: &x { b: 1 }\nc: *x\n')
  expect(() => setValue(shared, ['a', 'd'], 2)).toThrow(/cannot be changed without/)
  expect(() => removeValue(shared, ['a'])).toThrow(/cannot be changed without/)
})

test('any text stays one value', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 \n#:,[]{}"\'*&-!|>%@\\'), minLength: 1 })
  fc.assert(
    fc.property(text, fc.constantFrom('mods: [a]\n', 'mods:\n  - a\n'), (value, before) => {
      expect(parse(appendItem(file(before), ['mods'], { b: { url: value } })).mods).toEqual([
        'a',
        { b: { url: value } },
      ])
    }),
  )
})
