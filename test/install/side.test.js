import { expect, test } from 'vitest'
import { PAPER, servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld, FABRIC } from '../support/world.js'

test('a pack without a client needs no --side, as a project or as a bundle', async () => {
  const world = await createWorld()
  servePluginSites(world.internet)
  const project = world.project(PAPER)
  expect(await project.result('install --into first')).toMatchObject({ side: 'server' })
  const [{ path }] = (await project.result('build bundle')).artifacts
  expect(await project.result(`install ${path} --into second`)).toMatchObject({ side: 'server' })
})

test('any other pack is refused before it is locked, unless --runtime says that it is a server', async () => {
  const project = (await createWorld()).project(FABRIC)
  const { code, stderr } = await project.run('install --into game')
  expect([code, stderr, project.list()]).toEqual([2, expect.stringContaining('--side'), ['packmaker.yml']])
  const { stdout } = await project.run('install --into game --runtime --dry-run --json')
  expect(JSON.parse(stdout)).toMatchObject({ side: 'server' })
})
