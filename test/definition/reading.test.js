import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseDotenv } from '../../src/context/dotenv.ts'
import { readDefinition } from '../../src/definition/parse.ts'
import { parseTree } from '../../src/definition/tree.ts'
import { expand } from '../../src/definition/variables.ts'
import { BUILT_INS } from '../../src/project/extensions.ts'
import { vocabularyOf } from '../../src/project/project.ts'
import { createWorld, FABRIC } from '../support/world.js'

function read(...texts) {
  const warnings = []
  const files = texts.map((text, index) => ({
    path: `/pack/${index}.yml`,
    tree: parseTree(text, `${index}.yml`),
  }))
  const definition = readDefinition(files, vocabularyOf(BUILT_INS), (warning) => warnings.push(warning))
  const entries = definition.entries.map(({ slug, options }) => [slug, options])
  return {
    ...definition,
    entries,
    warnings: warnings.map(({ at, message, hint }) => `${at.line}: ${message} ${hint}`),
  }
}

test("every form of entry that packmaker's users write", () => {
  const { entries, warnings } = read(`mods:
- bare
- colon:
- braces: {}
- alias: { version: "A 1.0.jar" }
- number: { release: 3457925, curseforgeid: 32274 }
- modrinth:sodium@0.6.10
`)
  expect(entries).toEqual([
    ['bare', {}],
    ['colon', {}],
    ['braces', {}],
    ['alias', { release: 'A 1.0.jar' }],
    ['number', { release: '3457925', source: 'curseforge', id: '32274' }],
    ['sodium', { release: '0.6.10', source: 'modrinth' }],
  ])
  expect(warnings).toEqual([])
})

test('the last of a repeated slug or key wins, with a warning', () => {
  const { entries, warnings } = read(
    'mods:\n- a: { clientonly: true }\n- b:\n    version: 1\n    version: 2\n- a\n',
  )
  expect(entries).toEqual([
    ['a', {}],
    ['b', { release: '2' }],
  ])
  expect(warnings).toEqual([
    expect.stringMatching(/^5: "version" is also set on line 4/),
    expect.stringMatching(/^6: a is also listed on line 2/),
  ])
})

test('an unknown key warns with the nearest known one', () => {
  expect(read('titel: x\nmods:\n- a: { servonly: true }\n').warnings).toEqual([
    '1: Unknown key "titel". Did you mean "title"?',
    '3: Unknown key "servonly". Did you mean "serveronly"?',
  ])
})

test('an option that is level with its slug is still its option', () => {
  const { entries, warnings } = read('mods:\n- jei:\n  clientonly: yes\n')
  expect(entries).toEqual([['jei', { clientonly: true }]])
  expect(warnings).toEqual([expect.stringContaining('Indent it')])
})

test('anchors and merge keys work without warnings', () => {
  const { entries, warnings } = read(
    'mods:\n- a: &side { clientonly: true, optional: true }\n- b: { <<: *side, optional: false }\n',
  )
  expect(entries[1]).toEqual(['b', { clientonly: true, optional: false }])
  expect(warnings).toEqual([])
})

test('files merge in order: scalars and entries are replaced, authors and locations add up', () => {
  const merged = read(
    'name: a\nauthor: One\nminecraft: 1.20\nmods: [x, y]\nfiles: [{ location: a }]',
    'name: b\nauthors: [Two]\nmods: [x: { optional: true }]\nfiles: [{ location: b }]',
  )
  expect([merged.metadata.name.text, merged.metadata.minecraft.text]).toEqual(['b', '1.20'])
  expect(merged.authors.map(({ text }) => text)).toEqual(['One', 'Two'])
  expect(merged.entries).toEqual([
    ['x', { optional: true }],
    ['y', {}],
  ])
  expect(merged.locations).toHaveLength(2)
  expect(merged.warnings).toEqual([])
})

test.each([
  ['forge: 1\nfabric: 2', /two loaders/],
  ['mods:\n- a: { clientonly: true, serveronly: true }', /2:3: a is both/],
  ['mods:\n- a: { filename: ../x.jar }', /filename must be a plain file name/],
  ['mods:\n- a: 1.2.3', /a must be a mapping/],
  ['mods:\n- https://example.org/a.jar', /does not name a project/],
  ['releasetypes: { mods: stable }', /must be one of release, beta, alpha, not "stable"/],
  ['- just\n- a list', /The definition must be a mapping/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

test('errors show file, line, column and the line itself, all at once', async () => {
  const project = (await createWorld()).project(
    `${FABRIC}launch: { memory: lots }\nmods:\n  - a: { optional: maybe }\n`,
  )
  const { code, stderr } = await project.run('lock')
  expect(code).toBe(2)
  expect(stderr).toContain('at packmaker.yml:7:19\n  7 | launch: { memory: lots }\n    |                   ^')
  expect(stderr).toContain('optional must be true or false, not "maybe".\n  at packmaker.yml:9:20')
})

test.each([
  ['${SET}', 'value'],
  ['${UNSET:-a}.${EMPTY:-b}.${SET:-c}', 'a.b.value'],
  ['${UNSET-a}.${EMPTY-b}', 'a.'],
  ['${UNSET:-}', ''],
  ['${UNSET:-${SET}}!', 'value!'],
  ['$$5, $SET and $${SET}', '$5, $SET and ${SET}'],
])('%s expands to "%s"', (text, expanded) => {
  expect(expand({ text }, { SET: 'value', EMPTY: '' })).toBe(expanded)
})

test.each([
  ['${UNSET}', 'UNSET is not set.'],
  ['${EMPTY:?tag it first}', 'EMPTY is not set: tag it first'],
  ['${OPEN', 'never closed'],
  ['${1 2}', 'not a variable'],
  ['${CURSEFORGE_API_KEY}', 'is a key'],
])('%s is an error', (text, message) => {
  expect(() => expand({ text }, { EMPTY: '', CURSEFORGE_API_KEY: 'secret' })).toThrow(message)
})

test('any value arrives unchanged, and any text can be escaped', () => {
  const tricky = fc
    .array(fc.constantFrom('$', '$&', '${V}', '{', '}', ':-', '\n', 'é', 'a'))
    .map((parts) => parts.join(''))
  const property = fc.property(tricky, tricky, (text, value) => {
    expect(expand({ text: `${text.split('$').join('$$')}\${V}` }, { V: value })).toBe(text + value)
  })
  fc.assert(property, { seed: 1 })
})

test('.env lines', () => {
  const text = `# note\nexport A = one # note\nB='$2a$10$x#y'\nC="two\\nlines"\nD="over\nlines"\nE=\n`
  expect(parseDotenv(text, '.env').map(({ value }) => value)).toEqual([
    'one',
    '$2a$10$x#y',
    'two\nlines',
    'over\nlines',
    '',
  ])
  expect(() => parseDotenv('A=1\nsecret', '.env')).toThrow('.env:2:1: This line is not an assignment.')
})

test('the environment beats .env.local, which beats .env; a value cannot inject YAML', async () => {
  const project = (await createWorld()).project({
    'packmaker.yml': FABRIC.replace('1.0.0', '${A}.${B}.${C}\ntitle: ${TITLE}'),
    '.env': 'A=env\nB=env\nC=env',
    '.env.local': 'A=local\nB=local',
  })
  const { code, stderr } = await project.run('build mrpack')
  expect([code, stderr]).toEqual([2, expect.stringMatching(/TITLE is not set.*packmaker\.yml:3:8/s)])

  const TITLE = 'x\nmods: [evil]'
  await project.ok('build mrpack', { env: { A: 'real/1', TITLE } })
  const index = (await project.zip('dist/demo-real-1.local.env.mrpack')).json('modrinth.index.json')
  expect(index).toMatchObject({ versionId: 'real/1.local.env', name: TITLE, files: [] })
})
