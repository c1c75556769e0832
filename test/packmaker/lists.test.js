import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { errorOf } from '../install/support.js'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'
import { lockedByPackmaker, pinOf } from './support.js'

const printed = async (project, command, options) => (await project.ok(command, options)).stdout

test("info has packmaker's fields, in each of its formats", async () => {
  const { project, internet } = await lockedByPackmaker()
  const jar = 'forge_server-1.16.5-36.2.5.jar'

  expect(parse(await printed(project, 'info -f yaml'))).toEqual({
    name: 'Old Pack',
    title: 'The "$HOME" pack',
    version: '1.20',
    authors: ['One', 'Two'],
    minecraft_version: '1.16.5',
    forge_version: '36.2.5',
    modloader_jarfile: jar,
    forge_jarfile: jar,
    fabric_jarfile: '',
  })
  expect(await printed(project, 'info -f value -c version -c name', { env: { VERSION: '3' } })).toBe(
    'Old Pack\n3\n',
  )
  expect(await printed(project, 'info -f shell --prefix P_ -c title')).toBe(
    'P_title="The \\"\\$HOME\\" pack"\n',
  )
  expect(await printed(project, 'info')).toMatch(/^\| authors +\| \['One', 'Two'\] +\|$/m)
  expect((await project.run('info -c nothing')).code).toBe(2)
  expect(internet.requests).toEqual([])
})

test.each([
  [
    { minecraft_version: '1.7.10', forge_version: '10.13.4.1614' },
    'forge_server-1.7.10-10.13.4.1614-1.7.10.jar',
  ],
  [{ minecraft_version: '1.18.2', forge_version: '40.1.0' }, ''],
  [{ forge_version: null, fabric_version: '0.11.3' }, 'fabric-server-launch.jar'],
])('the server jar of %j is "%s"', async (metadata, jar) => {
  const { project } = await lockedByPackmaker(metadata)
  expect(await project.result('info packmaker.lock')).toMatchObject({ modloader_jarfile: jar })
})

test('info reads our own lock under its old name, and leaves a stale one alone', async () => {
  const world = await createWorld()
  const project = world.project(FABRIC)
  await project.ok('lock')
  project.define(FABRIC.replace('0.19.3', '0.19.4'))
  const { stdout, stderr } = await project.ok('info -f json --noindent -c fabric_version packmaker.lock')

  expect(stdout).toBe('{"fabric_version":"0.19.3"}\n')
  expect(stderr).toContain('does not match the definition')
})

test('the lists can be narrowed, sorted and quoted', async () => {
  const { project } = await lockedByPackmaker()

  expect(await printed(project, 'modsinfo -f value -c Filename --sort-column Filename')).toBe(
    'extra-1.0.0.jar\nhud-1.0.0.jar\njei 1.0+x.jar\nmy tweaks.jar\n',
  )
  expect(await printed(project, 'resourcepacksinfo -f csv')).toBe(
    '"Name","Filename"\n"faithful","faithful.zip"\n',
  )
  expect(await project.result('resourcepacksinfo')).toEqual([{ Name: 'faithful', Filename: 'faithful.zip' }])
})

test('two slugs of one project at different files are reported', async () => {
  const { project, lock, add } = await lockedByPackmaker()
  lock.resolutions['just-enough-items'] = pinOf(await add('jei', { version: '2.0.0' }))
  project.write({ 'packmaker.lock': lock })
  const { stdout, stderr } = await project.ok('modsinfo')

  expect(stdout).not.toContain('jei-2.0.0.jar')
  expect(stderr).toContain('so jei-2.0.0.jar is left out')
})

test('findupdates lists newer files, changes nothing, and fails when the site does', async () => {
  const { project, add, internet } = await lockedByPackmaker()
  await add('hud', { version: '2.0.0' })
  await add('extra', { version: '2.0.0', tags: ['Fabric'] })
  const before = project.snapshot()

  expect(JSON.parse(await printed(project, 'findupdates -f json'))).toEqual([
    { 'current version': 'hud-1.0.0.jar', 'new version': 'hud-2.0.0.jar' },
  ])
  expect(project.snapshot()).toEqual(before)
  internet.intercept(() => reply(503))
  expect(await errorOf(project, 'findupdates')).toMatchObject({ exit: 3 })
})

test('findupdates looks past a pin', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('create')
  await modrinth.add('create', { version: '2.0.0' })
  const project = create(`${FABRIC}mods: [create@1.0.0]\n`)
  await project.ok('lock')

  expect(await printed(project, 'findupdates -f value')).toBe('create-1.0.0.jar create-2.0.0.jar\n')
})

test("search has packmaker's columns, and updatedb succeeds", async () => {
  const { project, files } = await lockedByPackmaker()

  expect(JSON.parse(await printed(project, 'search jei -f json'))).toEqual([
    { name: 'jei', slug: 'jei', category: 'Mods', id: files.jei.projectId },
  ])
  expect(await printed(project, 'search nothing -f json')).toBe('[]\n')
  expect(await printed(project, '--debug updatedb --ignore-mods')).toMatch(/^Nothing to do/)
})
