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
    { seed: 1 },
  )
})

test('in any layout, a series of edits changes the list as asked, and nothing around it', () => {
  const layout = fc.record({
    flow: fc.boolean(),
    indent: fc.constantFrom('', '  ', '    '),
    comment: fc.constantFrom('', ' # why', '   '),
    end: fc.constantFrom('\n', '\r\n'),
  })
  const edits = fc.array(fc.tuple(fc.constantFrom('append', 'remove', 'set'), fc.nat()), { maxLength: 6 })
  const property = fc.property(layout, edits, ({ flow, indent, comment, end }, steps) => {
    const [head, tail] = [`# Größe${end}minecraft: 1.20${end}`, `${end}# last${end}title: 'x'${end}`]
    const lines = flow
      ? [`mods: [a: { release: x }, b: {}]${comment}`]
      : [
          `mods:${comment}`,
          `${indent}- a:${comment}`,
          `${indent}    release: x`,
          `${indent}- b: {}${comment}`,
        ]
    let text = head + lines.join(end) + end + tail
    const mods = [{ a: { release: 'x' } }, { b: {} }]
    for (const [step, [action, choice]] of steps.entries()) {
      const index = choice % mods.length
      if (action === 'append') {
        mods.push({ [`new${step}`]: { optional: true } })
        text = appendItem(file(text), ['mods'], mods.at(-1))
      } else if (action === 'set') {
        const [[slug, options]] = Object.entries(mods[index])
        options.release = `1.${step}0`
        text = setValue(file(text), ['mods', index, slug, 'release'], options.release)
      } else if (mods.length > 1) {
        mods.splice(index, 1)
        text = removeValue(file(text), ['mods', index])
      }
      expect(parse(text).mods).toEqual(mods)
      expect([text.slice(0, head.length), text.slice(-tail.length)]).toEqual([head, tail])
      expect(new Set(text.match(/\r?\n/g))).toEqual(new Set([end]))
    }
  })
  fc.assert(property, { seed: 1 })
})
