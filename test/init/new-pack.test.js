import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { createWorld } from '../support/world.js'
import { codesOf } from './packs.js'

test('a new pack has what the flags say, and builds', async () => {
  const { project } = await createWorld()
  const here = project()
  await here.ok([
    ...[
      'init',
      'sky',
      '-y',
      '--pack-name',
      'Sky: ${HOME} #1',
      '--author',
      'Sky team',
      '--pack-version',
      '1.10',
    ],
    ...['--modloader', 'NeoForge', '--mc-version', '1.21.1', '--loader-version', '21.1.225'],
    ...['--game-versions', '1.21, 1.20', '--datapack-folder', 'config\\paxi\\'],
  ])
  expect(here.list('sky')).toEqual([
    '.gitattributes',
    '.gitignore',
    'overrides/.gitkeep',
    'packmaker.schema.json',
    'packmaker.yml',
  ])
  const text = here.text('sky/packmaker.yml')
  expect(here.json(`sky/${text.match(/\$schema=(.*)/)[1]}`)).toHaveProperty('properties.minecraft')
  expect(parse(text)).toMatchObject({
    authors: ['Sky team'],
    sources: ['modrinth'],
    alsoaccept: { minecraft: ['1.21', '1.20'] },
    into: { datapacks: 'config/paxi' },
  })
  const { artifacts, warnings } = await here.result('build mrpack -w sky')
  expect(warnings).toEqual([])
  expect((await here.zip(`sky/${artifacts[0].path}`)).json('modrinth.index.json')).toMatchObject({
    name: 'Sky: ${HOME} #1',
    versionId: '1.10',
    dependencies: { minecraft: '1.21.1', neoforge: '21.1.225' },
  })
})

test('without flags it takes the folder’s name, the newest game and Fabric', async () => {
  const { project } = await createWorld()
  expect((await project().result(['init', 'My Pack'])).pack).toEqual({
    title: 'My Pack',
    minecraft: '26.2',
    loader: { name: 'fabric', version: 'recommended' },
  })
})

test.each([
  ['Café d’Été 2', 'cafe-dete-2'],
  ['Небесный мир', 'небесный-мир'],
  ['✅', 'pack'],
])('the title %s gives the name %s', async (title, name) => {
  const here = (await createWorld()).project()
  await here.ok(['init', '--offline', '--mc-version', '1.21.1', '--pack-name', title])
  expect(parse(here.text('packmaker.yml'))).toMatchObject({ title, name })
})

test('a vanilla pack starts offline, and unreachable services only leave the versions unchecked', async () => {
  const { project, internet } = await createWorld()
  const here = project()
  expect((await here.result('init a --offline -m none --mc-version 1.21.1')).pack.loader).toBeUndefined()
  expect(internet.requests).toEqual([])
  internet.close()
  expect(codesOf(await here.result('init b --mc-version 1.21.1'))).toEqual(['NOT_CHECKED'])
})

test.each([
  ['--mc-version 1.21.99', 4, 'Minecraft has no version 1.21.99'],
  ['--modloader fabrik', 2, 'Did you mean "fabric"?'],
  ['-m forge --mc-version 1.20.1 --loader-version 1.0', 4, '47.4.23'],
  ['-m none --loader-version 1.0', 2, 'no loader'],
  ['--datapack-folder ../packs', 2, 'not inside the game folder'],
  ['--offline', 3, '--mc-version'],
  ['--from nowhere.mrpack', 2, 'There is no file or folder nowhere.mrpack'],
  ['--from .', 2, 'holds no pack'],
])('%s is refused, and nothing is written', async (flags, code, message) => {
  const here = (await createWorld()).project()
  expect(await here.run(`init sky ${flags}`)).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  })
  expect(here.has('sky')).toBe(false)
})

test('nothing is overwritten without --force, and a dry run writes nothing', async () => {
  const { project } = await createWorld()
  const here = project({ 'packmaker.yaml': 'name: mine\n', '.gitignore': 'mine\n' })
  const before = here.snapshot()
  expect(await here.run('init')).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') })
  expect((await here.result('init --force --dry-run')).files).toContain('packmaker.yaml')
  expect(here.snapshot()).toEqual(before)
  await here.ok('init --force -n Other')
  expect(here.text('packmaker.yaml')).toContain('title: Other')
})

test('a repository keeps its own .gitignore', async () => {
  const here = (await createWorld()).project({ '.gitignore': 'mine\n' })
  expect((await here.ok('init')).stderr).toContain('Kept your .gitignore')
  expect(here.text('.gitignore')).toBe('mine\n')
})

test('--ci adds a pipeline to a new project, and only that to an existing one', async () => {
  const { project } = await createWorld()
  expect((await project().result('init --ci gitlab')).files).toEqual(
    expect.arrayContaining(['.gitlab-ci.yml', 'packmaker.yml']),
  )
  const workflow = '.github/workflows/release.yml'
  const here = project('name: mine\n')
  expect((await here.result('init --ci github')).files).toEqual([workflow])
  here.write({ [workflow]: 'edited' })
  expect((await here.run('init --ci github')).code).toBe(2)
  await here.ok('init --ci github --force -n Other')
  expect(parse(here.text(workflow))).toHaveProperty('jobs')
  expect(here.text('packmaker.yml')).toBe('name: mine\n')
})
