import { expect, test } from 'vitest'
import { parse } from 'yaml'
import * as z from 'zod'
import { folderAt } from '../support/folders.js'
import { REPOSITORY } from '../support/processes.js'
import { createWorld } from '../support/world.js'

const repository = folderAt(REPOSITORY)
const shipped = repository.json('packmaker.schema.json')
const validator = z.fromJSONSchema(shipped)
const accepts = (text) => validator.safeParse(parse(text)).success

test('the schema in the package is current', async () => {
  const printed = await (await createWorld()).project().result('schema')
  expect(printed, 'Run: node bin/packwright.cjs schema > packmaker.schema.json').toEqual(shipped)
})

test.each([
  'minecraft: 1.20\nversion: 2\nfabric:',
  'authors: One\nsources: modrinth\nfiles: overrides',
  'mods: sodium',
  'launch: { memory: 6G }\npublish: { modrinth: skyforge, curseforge: { id: 123 } }',
  'mods:\n- a\n- 238222\n- b:\n- c: {}\n- d: { release: 1.2, clientonly: yes, ignoreddeps: all }\n-',
  'variants:\n  lite:\n  big: { remove: a, mods: [b] }',
  repository.text('fixtures/example-pack/packmaker.yml'),
  repository.text('fixtures/real-mods/packmaker.yml'),
])('it accepts what the reader does (%#)', (text) => {
  expect(accepts(text)).toBe(true)
})

test.each([
  'minecraf: 1.21.1',
  'minecraft: [1.21.1]',
  'mods: [a: { clientonly: maybe }]',
  'mods: [a: { relase: 1 }]',
  'releasetypes: { mods: [stable] }',
  'variants: { lite: { mod: [a] } }',
])('it flags %s', (text) => {
  expect(accepts(text)).toBe(false)
})
