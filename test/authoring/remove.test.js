import { expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'

const entriesOf = (pack) => pack.text('packmaker.yml').slice(FABRIC.length)

test('remove says when an entry stays as a dependency, and then who needs it', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('fabric-api')
  await modrinth.add('sodium', { requires: ['fabric-api'] })
  const pack = project(`${FABRIC}mods: [fabric-api, sodium]\n`)
  await pack.ok('lock')

  expect((await pack.ok('remove fabric-api')).stdout).toContain('fabric-api stays as a dependency of sodium')
  expect(entriesOf(pack)).toBe('mods: [sodium]\n')
  expect(pack.locked()['fabric-api'].asked).toBeUndefined()

  const { stderr } = await pack.run('remove fabric-api sodum')
  expect(stderr).toContain('because of sodium')
  expect(stderr).toContain('Did you mean "sodium"?')
})

test('remove finds an entry in every form, in every file', async () => {
  const { project } = await createWorld()
  const pack = project({
    'packmaker.yml': `${FABRIC}Mods:\n- modrinth:A@1\n- b:\n  clientonly: true\n  c:\n- a\nshaders: c\n`,
    'more.yml': 'mods:\n  a: { optional: true }\n  d:\n',
  })
  const files = '--file packmaker.yml --file more.yml'

  expect((await pack.run(`remove c ${files}`)).stderr).toContain('Write mod/c or shader/c.')
  await pack.ok(`remove a b shader/c ${files}`)
  expect(entriesOf(pack)).toBe('Mods:\n- c:\n')
  expect(pack.text('more.yml')).toBe('mods:\n  d:\n')
})

test('an entry whose file is gone can still be removed', async () => {
  const pack = (await createWorld()).project({ 'packmaker.yml': FABRIC, 'a.jar': 'a' })
  await pack.ok('add a.jar')
  pack.remove('a.jar')

  await pack.ok('remove a.jar')
  expect(pack.locked()).toEqual({})
})

test('disable and enable leave each form of entry as it was', async () => {
  const definition = `${FABRIC}mods:
  - "a" # quoted
  - b:
  - c: { clientonly: true }
  - d:
      release: 1.20
  - e:
    serveronly: true
  - f
shaders:
  - g: {}
  - h: {}
plugins: [i, j]
`
  const pack = (await createWorld()).project(definition)

  await pack.ok('disable a b c d e g i')
  const { entries } = await pack.result('list')
  expect(entries.flatMap(({ slug, disabled }) => (disabled ? slug : [])).sort()).toEqual([...'abcdegi'])
  expect(entriesOf(pack)).toContain('- "a": { disabled: true } # quoted')
  await pack.ok('enable a b c d e g i')
  expect(pack.text('packmaker.yml')).toBe(definition)
})

test('a disabled entry leaves the lock with its dependencies, and comes back with its options', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('fabric-api')
  await modrinth.add('sodium', { requires: ['fabric-api'] })
  const pack = project(`${FABRIC}mods:\n  - sodium: { clientonly: true }\n`)
  await pack.ok('lock')
  const before = pack.snapshot()

  await pack.ok('disable sodium')
  expect(pack.locked()).toEqual({})
  expect((await pack.ok('disable sodium')).stdout).toBe('sodium is disabled already.\n')
  await pack.ok('enable sodium')
  expect(pack.snapshot()).toEqual(before)
})

test('--variant edits one variant, and a plain remove reaches all of them', async () => {
  const { modrinth, project } = await createWorld()
  for (const slug of ['sodium', 'iris', 'jade']) await modrinth.add(slug)
  const pack = project(`${FABRIC}mods:\n  - iris\n  - jade: { optional: true }\nvariants:\n  lite:\n`)
  const enabledIn = async (variant) =>
    (await pack.result(`list --variant ${variant}`)).entries.flatMap(({ slug, version }) =>
      version ? slug : [],
    )

  await pack.ok('add sodium --variant lite')
  await pack.ok('remove iris --variant lite')
  await pack.ok('disable jade --variant lite')
  expect(entriesOf(pack)).toContain(
    '  lite:\n    mods:\n      - sodium\n      - jade: { optional: true, disabled: true }\n    remove:\n      - iris\n',
  )
  expect([await enabledIn('base'), await enabledIn('lite')]).toEqual([['iris', 'jade'], ['sodium']])

  await pack.ok('remove iris sodium jade')
  expect(entriesOf(pack)).toBe('mods:\nvariants:\n  lite:\n')
})
