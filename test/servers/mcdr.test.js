import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { errorOf } from '../install/support.js'
import { PAPER } from '../support/services/plugin-sites.js'
import { codesOf, serverWorld, versionsOf } from './support.js'

async function withApi() {
  const world = await serverWorld()
  for (const version of ['1.4.0', '1.5.0', '2.0.0']) await world.mcdr.add('api', { version })
  return world
}

test('MCDR gets its own folder, settings and requirements, from one unpaged request', async () => {
  const { mcdr, hangar, internet, plugins } = await serverWorld()
  await mcdr.add('data_api', {
    dependencies: { mcdreforged: '^2.12' },
    requirements: ['hjson', 'parse>=1.0 # why'],
  })
  await mcdr.add('where_is', { dependencies: { data_api: '*' }, requirements: ['hjson'] })
  await hangar.add('Chat')
  mcdr.plugins.malformed = { plugin: 7 }
  const project = plugins('mcdr:where-is', 'hangar:Chat')
  await project.ok('build server-full')
  const zip = await project.zip('dist/demo-1.0.0-server-full.zip')

  expect(zip.names.filter((name) => name.includes('plugins/')).sort()).toEqual([
    'mcdr/plugins/data_api-v1.0.0.mcdr',
    'mcdr/plugins/where_is-v1.0.0.mcdr',
    'plugins/Chat-paper-1.0.0.jar',
  ])
  expect(zip.text('mcdr/requirements.txt')).toBe('hjson\nmcdreforged\nmcdreforged>=2.12,<3\nparse>=1.0\n')
  expect(parse(zip.text('mcdr/config.yml'))).toMatchObject({
    working_directory: '..',
    handler: 'bukkit_handler',
  })
  expect(internet.requestsTo('PluginCatalogue')).toHaveLength(1)
})

test('the project’s own settings win, and pip gets nothing but plain packages', async () => {
  const { mcdr, project } = await serverWorld()
  const requirements = [
    '--index-url https://example.org',
    'x @ https://example.org/x.zip',
    'a\n-e .',
    'ok[fast]~=1.2; python_version>"3.8"',
  ]
  await mcdr.add('odd', { requirements })
  const pack = project({
    'packmaker.yml': `${PAPER}plugins: [mcdr:odd]\nfiles: [own]`,
    'own/mcdr/config.yml': 'language: zh_cn',
  })
  const codes = codesOf(await pack.result('build server'))
  const zip = await pack.zip('dist/demo-1.0.0-server.zip')
  expect(codes.filter((code) => code === 'UNSAFE_REQUIREMENT')).toHaveLength(3)
  expect(zip.text('mcdr/requirements.txt')).toBe(`mcdreforged\n${requirements[3]}\n`)
  expect(zip.text('mcdr/config.yml')).toBe('language: zh_cn')
})

test('a dependency meets the ranges of all its dependants, however deep, and update keeps to them', async () => {
  const { mcdr, plugins } = await withApi()
  await mcdr.add('deep', { dependencies: { api: '~1.4' } })
  await mcdr.add('top', { dependencies: { api: '>=1.0', deep: '*' } })
  const project = plugins('mcdr:top')
  await project.ok('lock')
  expect(versionsOf(project).api).toBe('1.4.0')

  for (const version of ['1.4.1', '2.1.0']) await mcdr.add('api', { version })
  await project.ok('update')
  expect(versionsOf(project).api).toBe('1.4.1')
})

test('a locked entry moves when a new dependant needs another version', async () => {
  const { mcdr, plugins } = await withApi()
  await mcdr.add('old', { dependencies: { api: '1.x' } })
  const project = plugins('mcdr:api')
  await project.ok('lock')
  project.define(`${PAPER}plugins: [mcdr:api, mcdr:old]`)
  await project.ok('lock')
  expect(versionsOf(project).api).toBe('1.5.0')
  await project.ok('lock --dry-run --offline')
})

test('ranges that nothing meets, or that a pin breaks, name the dependants', async () => {
  const { mcdr, plugins } = await withApi()
  await mcdr.add('old', { dependencies: { api: '<2' } })
  await mcdr.add('new', { dependencies: { api: '>=2' } })
  const conflict = await errorOf(plugins('mcdr:old', 'mcdr:new'), 'lock')
  expect(conflict).toMatchObject({
    exit: 4,
    message: expect.stringContaining('<2 (for old) and >=2 (for new)'),
  })
  const pinned = await errorOf(plugins('mcdr:old', 'mcdr:api@2.0.0'), 'lock')
  expect(pinned).toMatchObject({ exit: 4, message: 'old needs api <2, but it is pinned to 2.0.0.' })
})

test('a pre-release is a beta, or an alpha by its name', async () => {
  const { mcdr, plugins } = await serverWorld()
  await mcdr.add('api', { version: '2.0.0-rc.1', prerelease: true })
  await mcdr.add('api', { version: '2.1.0-alpha.1', prerelease: true })
  const project = plugins('mcdr:api@latest-beta')
  await project.ok('lock')
  expect(project.locked().api).toMatchObject({ version: '2.0.0-rc.1', releaseType: 'beta' })
})
