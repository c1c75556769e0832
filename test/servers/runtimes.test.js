import { expect, test } from 'vitest'
import { errorOf, fakeJava } from '../install/support.js'
import { hash } from '../support/archives.js'
import { execute, isInstalled } from '../support/processes.js'
import { PAPER } from '../support/services/plugin-sites.js'
import { codesOf, serverWorld, versionsOf } from './support.js'

const HEAD = 'name: demo\nversion: 1.0.0\n'
const hasShell = process.platform !== 'win32' && isInstalled('curl')

test.for([
  ['minecraft: 1.21.1\npaper: recommended', '133'],
  ['minecraft: 1.21.1\npaper: latest', '134'],
  ['minecraft: 1.21.1\npaper: 99', '99'],
  ['minecraft: 1.21.1\nfolia:', '6'],
  ['velocity: recommended', '3.4.0-SNAPSHOT-520'],
  ['velocity: latest', '3.5.0-SNAPSHOT-570'],
  ['velocity: 3.3.0-SNAPSHOT', '3.3.0-SNAPSHOT-436'],
  ['velocity: 436', '3.3.0-SNAPSHOT-436'],
])('%j locks %s', async ([runtime, version]) => {
  const project = (await serverWorld()).project(HEAD + runtime)
  await project.ok('lock')
  expect(project.json('packmaker.lock.json').loader.version).toBe(version)
})

test.for([
  ['minecraft: 1.21.4\npaper: recommended', 'NO_STABLE_BUILD', '`paper: latest`'],
  ['minecraft: 1.20.1\npaper: latest', 'UNKNOWN_LOADER_VERSION', '1.21.4, 1.21.1'],
  ['minecraft: 1.21.1\npaper: 7', 'UNKNOWN_LOADER_VERSION', '134, 133, 99'],
  ['velocity: 9.0.0', 'UNKNOWN_LOADER_VERSION', '3.4.0-SNAPSHOT-520'],
])('%j says what there is', async ([runtime, code, hint]) => {
  const error = await errorOf((await serverWorld()).project(HEAD + runtime), 'lock')
  expect(error).toMatchObject({ exit: 4, code, hint: expect.stringContaining(hint) })
})

test('all is only what a server needs, and never holds the server jar', async () => {
  const project = (await serverWorld()).project(PAPER)
  const { artifacts } = await project.result('build all')
  expect(artifacts.map(({ target }) => target)).toEqual(['server', 'server-full', 'bundle'])
  expect((await project.zip('dist/demo-1.0.0-server-full.zip')).names).not.toContain('paper.jar')
})

test.skipIf(!hasShell)(
  'the start script fetches Paper and the plugins, and starts after consent',
  async () => {
    const world = await serverWorld()
    const { bytes } = await world.hangar.add('Chat')
    const paper = world.fill.add('paper', '1.21.1', 140)
    const project = world.plugins('hangar:Chat')
    await project.ok('build server --format dir')
    const server = 'dist/demo-1.0.0-server'
    const start = (env) =>
      execute('sh', [project.path(`${server}/start.sh`)], { env: { ...world.env, ...fakeJava(), ...env } })

    expect((await start()).stderr).toContain('EULA=true')
    expect((await start({ EULA: 'true' })).code).toBe(0)
    expect(project.text(`${server}/calls.txt`)).toBe('-Xmx4096M -jar paper.jar --nogui\n')
    expect(project.bytes(`${server}/paper.jar`)).toEqual(paper.bytes)
    expect(project.bytes(`${server}/plugins/Chat-paper-1.0.0.jar`)).toEqual(bytes)
  },
)

test.skipIf(!hasShell)(
  'Velocity needs no consent, its own Java, and plugins for no game version',
  async () => {
    const world = await serverWorld()
    await world.hangar.add('Chat', { platforms: ['PAPER', 'VELOCITY'] })
    await world.modrinth.add('perms', { games: ['1.16.5'], loaders: ['velocity'] })
    const project = world.project(`${HEAD}velocity: recommended\nplugins: [hangar:Chat, modrinth:perms]`)
    expect(codesOf(await project.result('build server --format dir'))).toEqual([])
    const server = 'dist/demo-1.0.0-server'
    const env = { ...world.env, ...fakeJava({ version: '17.0.2' }) }

    expect(await execute('sh', [project.path(`${server}/start.sh`)], { env })).toMatchObject({
      code: 0,
      stderr: '',
    })
    expect(project.text(`${server}/calls.txt`)).toBe('-Xmx4096M -jar velocity.jar\n')
    expect(project.list(`${server}/plugins`)).toEqual(['Chat-velocity-1.0.0.jar', 'perms-1.0.0.jar'])
    expect(project.has(`${server}/eula.txt`)).toBe(false)
  },
)

test.skipIf(!hasShell)('install --runtime brings Paper, and replaces it with a newer build', async () => {
  const world = await serverWorld()
  const project = world.project(PAPER)
  const install = () => project.ok('install --into live --side server --runtime', { env: fakeJava() })
  await install()
  expect(hash('sha256', project.bytes('live/paper.jar'))).toBe(
    project.json('packmaker.lock.json').loader.file.hashes.sha256,
  )

  const { bytes } = world.fill.add('paper', '1.21.1', 140)
  project.define(PAPER.replace('recommended', '140'))
  await install()
  expect(project.bytes('live/paper.jar')).toEqual(bytes)
})

test('plugins from Modrinth and CurseForge suit the game and the runtime, and bring what they need', async () => {
  const { modrinth, curseforge, plugins } = await serverWorld()
  await modrinth.add('edit', { version: '1.0.0', loaders: ['bukkit'], requires: ['core'] })
  await modrinth.add('edit', { version: '1.1.0', loaders: ['fabric'] })
  await modrinth.add('edit', { version: '2.0.0', loaders: ['paper'], games: ['1.21.4'] })
  await modrinth.add('core', { loaders: ['paper', 'spigot'] })
  await curseforge.add('guard', { tags: [], project: { classId: 5 } })
  const project = plugins('edit', 'curseforge:guard')

  expect(codesOf(await project.result('lock'))).toEqual([])
  expect(versionsOf(project)).toMatchObject({ edit: '1.0.0', core: '1.0.0' })
  for (const slug of ['edit', 'core', 'guard'])
    expect(project.locked()[slug]).toMatchObject({
      kind: 'plugin',
      side: 'server',
      path: expect.stringMatching(/^plugins\//),
    })
})

test('Folia takes only plugins that say they support it', async () => {
  const { hangar, project } = await serverWorld()
  await hangar.add('Ready', { project: { settings: { tags: ['SUPPORTS_FOLIA'] } } })
  await hangar.add('Classic')
  const pack = project(`${HEAD}minecraft: 1.21.1\nfolia: latest\nplugins: [hangar:Ready, hangar:Classic]`)
  expect((await errorOf(pack, 'lock')).message).toMatch(
    /^[^\n]*Classic has no folia release for Minecraft 1.21.1, only paper\.$/,
  )
})
