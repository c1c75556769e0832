import { expect, test } from 'vitest'
import { tempFolder } from '../support/folders.js'
import { createWorld } from '../support/world.js'
import { commands, consume, digests, driver, variedPack } from './support.js'

const withLauncher = test.skipIf(!commands['minecraft-launcher-lib'])

async function installWithLauncher(project, internet) {
  await project.ok('build mrpack')
  const game = tempFolder()
  const args = [
    driver('install_mrpack.py'),
    project.path('dist/demo-1.0.0.mrpack'),
    game.root,
    internet.origin,
  ]
  return { game, information: JSON.parse(await consume('minecraft-launcher-lib', args)) }
}

withLauncher('minecraft-launcher-lib installs the same files as install --side client', async () => {
  const { project, internet } = await variedPack()
  // The library skips empty files.
  project.remove('common/config/empty.txt')
  const { game, information } = await installWithLauncher(project, internet)
  const ours = tempFolder()
  await project.ok(['install', '--into', ours.root, '--side', 'client', '--with', 'extra'])

  expect(digests(game)).toEqual(digests(ours))
  expect(game.text('config/sided.txt')).toBe('client')
  expect(game.list('mods')).toEqual([
    'extra-1.0.0.jar',
    'hud-1.0.0.jar',
    "it's [a] library+1 100%.jar",
    'jei-1.0.0.jar',
    'large-1.0.0.jar',
  ])
  expect(information).toMatchObject({
    name: 'Démo "pack"',
    summary: 'For other programs',
    versionId: '1.0.0',
    optionalFiles: ['mods/extra-1.0.0.jar'],
  })
})

withLauncher.each([
  ['1.21.1', '', '1.21.1'],
  ['1.21.1', 'fabric: 0.19.3', 'fabric-loader-0.19.3-1.21.1'],
  ['1.21.1', 'quilt: 0.30.0', 'quilt-loader-0.30.0-1.21.1'],
  ['1.20.1', 'forge: recommended', '1.20.1-forge-47.4.10'],
  ['1.21.1', 'neoforge: latest', 'neoforge-21.1.226'],
])('for %s with %j it would launch %s', async (minecraft, loader, launchVersion) => {
  const { project, internet } = await createWorld()
  const pack = project(`name: demo\nversion: 1.0.0\nminecraft: ${minecraft}\n${loader}\n`)
  expect((await installWithLauncher(pack, internet)).information).toMatchObject({ launchVersion })
})
