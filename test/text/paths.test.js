import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { lockedByPackmaker } from '../packmaker/support.js'
import { zipOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

test("a site's file name cannot choose its folder", async () => {
  const { modrinth, project: create } = await createWorld()
  const names = ['../../up.jar', '..\\..\\back.jar', '/root.jar', 'C:drive.jar', 'two\nlines.jar', '..']
  for (const [n, filename] of names.entries()) {
    const { published } = await modrinth.add(`mod${n}`)
    published.files[0].filename = filename
  }
  const project = create(`${FABRIC}mods: [${names.map((_, n) => `mod${n}`)}]`)
  await project.ok('install --into a/b/game --side server')
  expect(project.list('a').filter((path) => !path.startsWith('b/game/.packwright/'))).toEqual(
    ['--.jar', '---.--back.jar', '---.--up.jar', '-root.jar', 'C-drive.jar', 'two-lines.jar']
      .map((name) => `b/game/mods/${name}`)
      .sort(),
  )
})

const FORGE_BUILDS = 'files.minecraftforge.net/net/minecraftforge/forge/maven-metadata.json'
const server = (fields) => ({
  downloads: { server: { url: 'https://example.org/a.jar', sha1: 'a'.repeat(40), size: 1, ...fields } },
})

test.each([
  ["Fabric's version", 'fabric: latest', 'meta.fabricmc.net/v2/versions/loader', [{ version: '../../1' }]],
  ["Forge's build", 'forge: 47.4.10', FORGE_BUILDS, { '1.20.1': ['1.20.1-47.4.10-/../../x'] }],
  ["the server's address", '', 'piston-meta.mojang.com/v1/packages/*', server({ url: 'file:///a.jar' })],
  ["the server's hash", '', 'piston-meta.mojang.com/v1/packages/*', server({ sha1: '$(touch ran)' })],
])(
  '%s reaches neither the lock nor a script when it is not what it should be',
  async (_, loader, address, reply) => {
    const { internet, project: create } = await createWorld()
    internet.route(`GET ${address}`, () => reply)
    const project = create(`name: a\nversion: 1\nminecraft: 1.20.1\n${loader}`)
    expect(await errorOf(project, 'build server')).toMatchObject({ exit: 3, code: 'BAD_REPLY' })
    expect(project.list()).toEqual(['packmaker.yml'])
  },
)

test.each([
  ['outside the server', '../../../../../x', { sha1: 'a'.repeat(40) }, 'must be a version'],
  ['that nothing verifies', '1.20.1-47.4.10', {}, 'must hold a hash'],
])("a bundle's loader cannot start a file %s", async (_, build, hashes, cause) => {
  const file = { url: 'https://example.org/installer.jar', hashes }
  const loader = { name: 'forge', version: '47.4.10', build, file }
  const manifest = {
    ...{ bundleVersion: 1, id: '1.1.a.modpack.a', name: 'a', title: 'a', version: '1', minecraft: '1.20.1' },
    runtime: { game: { version: '1.20.1', java: 17 }, loader },
    files: [],
  }
  const folder = (await createWorld()).project({ 'a.zip': await zipOf({ 'manifest.json': manifest }) })
  expect(await errorOf(folder, 'install a.zip --into game --side server')).toMatchObject({
    code: 'INVALID_FILE',
    message: expect.stringContaining(cause),
  })
})

test("a file name in packmaker's lock cannot leave its folder", async () => {
  const { project, lock } = await lockedByPackmaker()
  lock.resolutions.tweaks.fileName = '../../../tweaks.jar'
  project.write({ 'packmaker.lock': lock })
  expect(await errorOf(project, 'build-server')).toMatchObject({ exit: 2, code: 'UNSAFE_PATH' })
  expect(project.list()).toEqual(['packmaker.lock', 'src/config/about.txt'])
})
