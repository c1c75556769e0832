import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { PAPER } from '../support/services/plugin-sites.js'
import { serverWorld } from './support.js'

const pathsOf = (project) => Object.values(project.locked()).map(({ path }) => path)

test('into moves a kind or one entry, and moving asks no site', async () => {
  const { modrinth, internet, project } = await serverWorld()
  await modrinth.add('biomes', { loaders: ['datapack'], filename: 'biomes.zip' })
  await modrinth.add('addon', { loaders: ['paper'], filename: 'addon.jar' })
  const entries = 'datapacks: [biomes]\nplugins: [addon: { into: plugins/Core/addons }]\n'
  const pack = project(PAPER + entries)
  await pack.ok('lock')
  expect(pathsOf(pack)).toEqual(['world/datapacks/biomes.zip', 'plugins/Core/addons/addon.jar'])

  internet.forget()
  pack.define(`${PAPER + entries}into: { datapacks: survival/datapacks }`)
  await pack.ok('lock')
  expect(pathsOf(pack)).toEqual(['survival/datapacks/biomes.zip', 'plugins/Core/addons/addon.jar'])
  expect(internet.requests).toEqual([])
})

test.for(['into: { plugins: ../elsewhere }', 'plugins: [addon: { into: /etc }]'])(
  '%s is refused',
  async (line) => {
    const error = await errorOf((await serverWorld()).project(PAPER + line), 'lock')
    expect(error).toMatchObject({ exit: 2, message: expect.stringContaining('inside the game folder') })
  },
)

test("an extension's kind has its own list, folder, side and file ending", async () => {
  const { github, project } = await serverWorld()
  await github.add('team/scripts', { files: ['homes.sk', 'helper.jar'] })
  const kind = {
    name: 'script',
    key: 'scripts',
    folder: 'plugins/Skript/scripts',
    side: 'server',
    extension: '.sk',
  }
  const pack = project({
    'packmaker.yml': `${PAPER}extensions: [scripts.mjs]\nscripts: [github:team/scripts]`,
    'scripts.mjs': `export default ${JSON.stringify({ kinds: [kind] })}`,
  })
  await pack.ok('build server-full')
  expect(pack.locked()['team/scripts']).toMatchObject({ kind: 'script', side: 'server' })
  expect((await pack.zip('dist/demo-1.0.0-server-full.zip')).names).toContain(
    'plugins/Skript/scripts/homes.sk',
  )
})
