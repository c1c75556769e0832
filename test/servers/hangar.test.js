import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { codesOf, serverWorld, versionsOf } from './support.js'

test('pages are read only as far as the wished release', async () => {
  const { hangar, internet, plugins } = await serverWorld()
  for (let i = 0; i < 30; i++) await hangar.add('Via', { version: `1.${i}` })
  for (let i = 0; i < 30; i++) await hangar.add('Via', { version: `2.0-b${i}`, channel: 'Snapshot' })
  const lock = async (entry) => {
    internet.forget()
    const project = plugins(entry)
    await project.ok('lock')
    return [versionsOf(project).Via, internet.requestsTo('/100/versions').length]
  }
  expect(await lock('hangar:Via')).toEqual(['2.0-b29', 1])
  expect(await lock('hangar:Via@latest-release')).toEqual(['1.29', 2])
  expect(await lock('hangar:Via: { maxversion: "1.1" }')).toEqual(['1.1', 3])
  expect(await lock('hangar:Via@1.0')).toEqual(['1.0', 1])
})

test('pages that come oldest first are all read', async () => {
  const { hangar, plugins } = await serverWorld()
  for (let i = 0; i < 30; i++) await hangar.add('Via', { version: `1.${i}` })
  hangar.versions.reverse()
  const project = plugins('hangar:Team/Via')
  await project.ok('lock')
  expect(versionsOf(project)).toEqual({ 'Team/Via': '1.29' })
})

test('channels become release types by their name, and then by their flag', async () => {
  const { hangar, plugins } = await serverWorld()
  const channels = { Stable: [], Beta: [], Testing: ['UNSTABLE'], DevBuilds: ['UNSTABLE'], Snapshot: [] }
  for (const [channel, flags] of Object.entries(channels)) await hangar.add(channel, { channel, flags })
  const project = plugins(...Object.keys(channels).map((slug) => `hangar:${slug}`))
  await project.ok('lock')
  const types = Object.values(project.locked()).map(({ slug, releaseType }) => [slug, releaseType])
  expect(Object.fromEntries(types)).toEqual({
    Stable: 'release',
    Beta: 'beta',
    Testing: 'beta',
    DevBuilds: 'alpha',
    Snapshot: 'alpha',
  })
})

test('dependencies are followed, and one off the site warns until the pack has it', async () => {
  const { hangar, spigot, plugins } = await serverWorld()
  await hangar.add('Core', { platforms: ['VELOCITY', 'PAPER'] })
  await hangar.add('Shop', { requires: ['Core'], offSite: ['Vault'] })
  await spigot.add(34315)
  const project = plugins('hangar:Shop')
  expect(codesOf(await project.result('lock'))).toEqual(['EXTERNAL_DEPENDENCY'])
  expect(project.locked().Shop.requires).toEqual(['plugin/core'])
  expect(project.locked().Core.path).toBe('plugins/Core-paper-1.0.0.jar')
  expect(codesOf(await plugins('hangar:Shop', 'spigot:vault.34315').result('lock'))).toEqual([
    'NO_GAME_VERSIONS',
  ])
})

test('a plugin for other game versions says which', async () => {
  const { hangar, plugins } = await serverWorld()
  await hangar.add('Old', { games: ['1.20.4'] })
  const { message } = await errorOf(plugins('hangar:Old'), 'lock')
  expect(message).toContain('Old has no release for Minecraft 1.21.1, only for 1.20.4.')
})
