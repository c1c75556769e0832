import { expect, test } from 'vitest'
import { lock } from '../../src/operations/lock.ts'
import { hash } from '../support/archives.js'
import { standInFor } from '../support/services/runtimes.js'
import { createWorld } from '../support/world.js'

async function lockRuntime(minecraft, loader, prepare = () => {}) {
  const { internet, env, project: create } = await createWorld()
  prepare(internet)
  const project = create(`minecraft: ${minecraft}\n${loader}`)
  await lock({ workdir: project.root, env, mirrors: [internet.mirror], retries: 0 })
  return project.json('packmaker.lock.json')
}

test.each([
  ['1.21.1', 'fabric: latest', '0.19.4', 'fabric-installer-1.1.2.jar'],
  ['1.21.1', 'fabric: Recommended', '0.19.3', 'fabric-installer-1.1.2.jar'],
  ['1.21.1', 'fabric:', '0.19.3', 'fabric-installer-1.1.2.jar'],
  ['26.2', 'fabric: 0.16.10', '0.16.10', 'fabric-installer-1.1.2.jar'],
  ['1.21.1', 'quilt: latest', '0.30.1-beta.3', 'quilt-installer-0.15.0.jar'],
  ['1.21.1', 'quilt: recommended', '0.30.0', 'quilt-installer-0.15.0.jar'],
  ['1.7.10', 'forge: recommended', '10.13.4.1614', 'forge-1.7.10-10.13.4.1614-1.7.10-installer.jar'],
  ['1.7.10', 'forge: 10.13.2.1291', '10.13.2.1291', 'forge-1.7.10-10.13.2.1291-installer.jar'],
  ['1.20.1', 'forge: latest\nfabric:', '47.4.23', 'forge-1.20.1-47.4.23-installer.jar'],
  ['26.1', 'forge: recommended', '62.0.9', 'forge-26.1-62.0.9-installer.jar'],
  ['1.20.1', 'neoforge: latest', '47.1.106', 'forge-1.20.1-47.1.106-installer.jar'],
  ['1.21', 'neoforge: latest', '21.0.167', 'neoforge-21.0.167-installer.jar'],
  ['1.21.1', 'neoforge: recommended', '21.1.226', 'neoforge-21.1.226-installer.jar'],
  ['26.1', 'neoforge: recommended', '26.1.0.3-beta', 'neoforge-26.1.0.3-beta-installer.jar'],
  ['latest', 'neoforge: latest', '26.2.0.67-beta', 'neoforge-26.2.0.67-beta-installer.jar'],
  ['26.2', 'neoforge: recommended', '26.2.0.66', 'neoforge-26.2.0.66-installer.jar'],
])('on %s, %j is %s', async (minecraft, asked, version, installer) => {
  const { loader } = await lockRuntime(minecraft, asked)
  expect([loader.version, loader.file.url.split('/').at(-1)]).toEqual([version, installer])
  expect(loader.file.hashes.sha1).toBe(hash('sha1', standInFor(loader.file.url)))
})

test('an installer without a published checksum is downloaded and hashed', async () => {
  const { loader } = await lockRuntime('1.21.1', 'fabric: latest', (internet) =>
    internet.intercept((request, next) => (request.url.href.endsWith('.sha1') ? undefined : next())),
  )
  expect(loader.file.hashes.sha1).toBe(hash('sha1', standInFor(loader.file.url)))
})

test.each([
  ['1.21.0', '', /no version 1\.21\.0.*Did you mean 1\.21\?/],
  ['1.7.10', 'fabric: latest', /Fabric has no version for Minecraft 1\.7\.10/],
  ['1.21.1', 'forge: latest', /Forge has no version for Minecraft 1\.21\.1/],
  ['1.21.1', 'neoforge: 21.10.5', /no version 21\.10\.5.*one of 21\.1\.226, 21\.1\.225, 21\.1\.9\./],
])('%s with %j does not exist', async (minecraft, asked, message) => {
  const error = await lockRuntime(minecraft, asked).catch((thrown) => thrown)
  expect(error.exitCode).toBe(4)
  expect(`${error.message} ${error.hint}`).toMatch(message)
})
