import { expect, test } from 'vitest'
import { zipOf } from '../support/archives.js'
import { PAPER, servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld, FABRIC } from '../support/world.js'

test('the commands work on every plugin site', async () => {
  const { internet, modrinth, project } = await createWorld()
  const { hangar, spigot, github, mcdr } = servePluginSites(internet)
  const publish = async (version) => {
    await modrinth.add('luckperms', { version, loaders: ['paper'] })
    await hangar.add('Geyser', { version })
    await spigot.add(34315, { version, name: 'Vault' })
    await github.add('team/tools', { tag: `v${version}`, files: ['tools-api.jar', 'tools-paper.jar'] })
    await mcdr.add('prime_backup', { version })
  }
  await publish('1.0.0')
  const pack = project(PAPER)

  await pack.ok('add luckperms hangar:Team/Geyser spigot:34315 mcdr/prime_backup')
  await pack.ok('add https://github.com/team/tools --asset *-paper.jar')
  expect(Object.values(pack.locked()).map(({ kind }) => kind)).toEqual(Array(5).fill('plugin'))
  expect((await pack.result('search geyser -s hangar')).results).toMatchObject([{ inPack: true }])

  await publish('2.0.0')
  expect((await pack.result('info geyser')).releases[0].version).toBe('2.0.0')
  expect((await pack.result('update')).changes.map(({ change }) => change)).toEqual(Array(5).fill('updated'))
  const { blockers, unknown } = JSON.parse((await pack.run('outdated --minecraft 1.21.4 --json')).stdout)
  expect(blockers.map(({ slug }) => slug)).toEqual(['luckperms', 'Team/Geyser'])
  expect(unknown).toHaveLength(3)

  await pack.ok('remove luckperms geyser spigot:34315 tools prime_backup')
  expect(pack.text('packmaker.yml')).toBe(PAPER)
})

test('a SpigotMC resource is one plain entry, whichever way it is named', async () => {
  const { internet, project } = await createWorld()
  await servePluginSites(internet).spigot.add(34315, { name: 'Vault' })
  const pack = project(PAPER)
  await pack.ok('add spigot:34315')
  expect(pack.text('packmaker.yml')).toBe(`${PAPER}plugins:\n  - spigot:vault.34315\n`)
  expect((await pack.result('add spigot:34315')).added).toMatchObject([{ outcome: 'unchanged' }])
  await pack.ok('remove vault')
  expect(pack.text('packmaker.yml')).toBe(PAPER)
})

test('a second file of one repository does not silently take the place of the first', async () => {
  const { internet, project } = await createWorld()
  await servePluginSites(internet).github.add('team/tools', { files: ['core.jar', 'chat.jar', 'map.jar'] })
  const pack = project(PAPER)
  const files = () => Object.values(pack.locked()).map(({ filename }) => filename)
  await pack.ok('add github:team/tools --asset core*')

  const { code, stderr } = await pack.run('add github:team/tools --asset chat*')
  expect([code, files()]).toEqual([2, ['core.jar']])
  const [, advice] = stderr.match(/list `(.+?)`/)
  pack.define(`${pack.text('packmaker.yml')}  - ${advice.replace('NAME', 'tools-chat')}\n`)
  await pack.ok('lock')
  expect(files()).toEqual(['core.jar', 'chat.jar'])
  expect((await pack.result('add github:team/tools --asset chat*')).added).toEqual([
    { kind: 'plugin', slug: 'tools-chat', outcome: 'unchanged' },
  ])

  expect((await pack.ok('add github:team/tools --asset map* --force')).stdout).toContain('(another file)')
  expect(files()).toEqual(['map.jar', 'chat.jar'])
})

test('a modded pack finds MCDR plugins, and the mods of its own remote', async () => {
  const { internet, project } = await createWorld()
  await servePluginSites(internet).mcdr.add('prime_backup')
  const jar = await zipOf({ 'fabric.mod.json': { schemaVersion: 1, id: 'tweaks', version: '1.0.0' } })
  const pack = project({ 'packmaker.yml': `${FABRIC}remotes: { team: shelf }\n`, 'shelf/tweaks.jar': jar })

  expect((await pack.result('search backup --source mcdr')).results).toHaveLength(1)
  expect((await pack.run('add team:tweeks')).stderr).toContain('Did you mean tweaks?')
  await pack.ok('add team:tweaks')
  expect(pack.locked().tweaks).toMatchObject({ source: 'team', version: '1.0.0' })
})
