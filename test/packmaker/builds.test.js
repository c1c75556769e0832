import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { errorOf, fakeJava, gameFiles, programs } from '../install/support.js'
import { isInstalled } from '../support/processes.js'
import { serveLaunchers } from '../support/services/launchers.js'
import { createWorld, FABRIC } from '../support/world.js'
import { lockedByPackmaker, pinOf } from './support.js'

const withScripts = test.skipIf(process.platform === 'win32')
const RELEASE = 'build/release/Old Pack-1.20'

test("build-curseforge works from packmaker's lock alone, without a key", async () => {
  const { project, files } = await lockedByPackmaker()
  const before = project.bytes('packmaker.lock')
  const { warnings } = await project.result('build-curseforge', {
    env: { VERSION: '2.0', CURSEFORGE_API_KEY: undefined },
  })
  const zip = await project.zip('build/release/Old Pack-2.0.zip')

  expect(zip.json('manifest.json')).toMatchObject({
    name: 'The "$HOME" pack',
    version: '2.0',
    minecraft: { version: '1.16.5', modLoaders: [{ id: 'forge-36.2.5' }] },
    files: ['extra', 'faithful', 'hud', 'jei'].map((slug) => ({
      fileID: files[slug].id,
      required: slug !== 'extra',
    })),
  })
  expect(zip.text('overrides/config/about.txt')).toBe('2.0')
  expect(zip.text('overrides/mods/my tweaks.jar')).toBe('tweaks')
  expect(project.list('build/curseforge')).toEqual(zip.names.filter((name) => !name.endsWith('/')).sort())
  expect(warnings.map(({ code }) => code)).toEqual(['EMBEDDED'])
  expect([project.bytes('packmaker.lock'), project.has('packmaker.lock.json')]).toEqual([before, false])
})

test('folders come from flags, then packmaker.conf, and a rebuild leaves nothing stale', async () => {
  const { project } = await lockedByPackmaker()
  project.write({ 'ci.conf': '[locations]\nbuild = out\nrelease = src/published\n' })
  await project.ok('-vvvv --config ci.conf build-curseforge')
  project.remove('src/config')
  await project.ok('-q --config ci.conf build-curseforge')
  expect(project.list('out/curseforge')).toEqual([
    'manifest.json',
    'modlist.html',
    'overrides/mods/my tweaks.jar',
  ])
  expect(project.list('src/published')).toEqual(['Old Pack-1.20.zip'])

  await project.ok('--config ci.conf build-curseforge -b b -r r --cache-dir c packmaker.lock')
  expect(['b/curseforge/manifest.json', 'r/Old Pack-1.20.zip', 'c'].map(project.has)).toEqual([
    true,
    true,
    true,
  ])
})

test("a folder that is not a build's own is never replaced, and a dry run writes nothing", async () => {
  const { project, lock } = await lockedByPackmaker()
  project.write({
    'curseforge/notes.txt': 'mine',
    'other.lock': { ...lock, files: [{ location: 'curseforge' }] },
  })
  const before = project.snapshot()

  expect(await errorOf(project, 'build-curseforge -b .')).toMatchObject({ exit: 2, code: 'PATH_CLASH' })
  expect(await errorOf(project, 'build-curseforge -b . other.lock')).toMatchObject({
    code: 'FOLDER_IS_SOURCE',
  })
  expect(await errorOf(project, 'build-server missing.lock')).toMatchObject({ exit: 2, code: 'NO_LOCK' })
  expect((await project.ok('build-routhio --dry-run')).stdout).toContain(`${RELEASE}-routhio.zip`)
  await project.ok('build-server --dry-run')
  expect(project.snapshot()).toEqual(before)
})

test('of several locks the later wins, and each finds its files beside itself', async () => {
  const { project, add } = await lockedByPackmaker()
  const newer = await add('hud', { version: '2.0.0' })
  project.write({
    'more/extra.lock': {
      version: '1',
      metadata: { name: 'both', authors: ['Three'] },
      resolutions: { hud: pinOf(newer) },
      files: [{ location: 'src' }],
    },
    'more/src/more.txt': 'more',
  })
  await project.ok('build-curseforge packmaker.lock more/extra.lock')
  const { author, files } = project.json('build/curseforge/manifest.json')

  expect([author, files.length, files[2].fileID]).toEqual(['Three', 4, newer.id])
  expect((await project.zip('build/release/both-1.20.zip')).names).toEqual(
    expect.arrayContaining(['overrides/more.txt', 'overrides/config/about.txt']),
  )
})

test("lock, then a build, gives what was just locked: all its definitions, and not packmaker's old lock", async () => {
  const { project, modrinth } = await lockedByPackmaker()
  await Promise.all(['create', 'jade', 'emi'].map((slug) => modrinth.add(slug)))
  project.write({
    'packmaker.yml': `${FABRIC}mods: [create]\n`,
    'extras.yml': 'mods: [jade]\n',
    'solo.yml': `${FABRIC}mods: [emi]\n`,
  })
  project.write({ 'old.lock': project.bytes('packmaker.lock') }).remove('packmaker.lock')
  await project.ok('lock packmaker.yml extras.yml')
  project.write({ 'packmaker.lock': project.bytes('old.lock') })
  await project.ok('build-local')
  expect(project.list('build/local/mods')).toEqual(['create-1.0.0.jar', 'jade-1.0.0.jar'])

  await project.ok('lock solo.yml')
  await project.ok('build-local packmaker.lock solo.lock.json')
  expect(project.list('build/local/mods')).toEqual(['create-1.0.0.jar', 'emi-1.0.0.jar', 'jade-1.0.0.jar'])
})

test("--strict keeps 1.16.4's files out of a 1.16.5 pack", async () => {
  const world = await createWorld()
  await world.curseforge.add('old', { games: ['1.16.4'], tags: ['Forge'] })
  const project = world.project('minecraft: 1.16.5\nforge: 36.2.5\nmods: [old]\n')

  expect((await project.run('lock --strict')).code).toBe(4)
  await project.ok('lock --no-strict')
  expect(Object.keys(project.locked())).toEqual(['old'])
})

withScripts('build-server installs the server, with the jar that info names', async () => {
  const { project } = await lockedByPackmaker()
  const env = fakeJava({ version: '1.8.0_402', installer: 'echo forge >forge-1.16.5-36.2.5.jar' })
  await project.ok('build-server', { env })

  expect(project.list('build/server/mods')).toEqual(['extra-1.0.0.jar', 'jei 1.0+x.jar', 'my tweaks.jar'])
  expect(project.text('build/server/forge_server-1.16.5-36.2.5.jar')).toBe('forge\n')
  expect(statSync(project.path('build/server/start.sh')).mode & 0o100).toBeTruthy()
  expect([project.has('build/server/eula.txt'), project.has('build/release')]).toEqual([false, false])
})

withScripts('build-local writes the game folder, and launch hands the same to Prism', async () => {
  const { project } = await lockedByPackmaker()
  await project.ok('build-local')
  expect(Object.keys(gameFiles(project, 'build/local'))).toEqual([
    'config/about.txt',
    'mods/extra-1.0.0.jar',
    'mods/hud-1.0.0.jar',
    'mods/jei 1.0+x.jar',
    'mods/my tweaks.jar',
    'resourcepacks/faithful.zip',
  ])

  const { code, stdout } = await project.run('launch', {
    env: programs({ prismlauncher: 'echo "$@"; exit 7' }),
  })
  expect([code, stdout]).toEqual([7, expect.stringContaining('--launch packwright-Old-Pack')])
})

test("build-routhio takes its settings from packmaker's lock", async () => {
  const { project, internet } = await lockedByPackmaker({ forge_version: null, fabric_version: '0.19.3' })
  await serveLaunchers(internet)
  await project.ok('build-routhio')

  expect((await project.zip(`${RELEASE}-routhio.zip`)).json('Old-Pack.json')).toMatchObject({
    launch: { flags: ['-Da=1', '-Db=2'] },
    features: [{ name: 'extra', recommendation: 'starred', selected: false }],
  })
})

test('build-pack links what is public, and holds the rest', async () => {
  const { project } = await lockedByPackmaker()
  await project.ok('build-pack')

  expect(project.json('build/pack/manifest.json')).toMatchObject({
    minecraft: { modloaders: [{ id: 'forge', version: '36.2.5' }] },
    mods: [{ destination: 'mods/my tweaks.jar', location: 'https://example.org/my%20tweaks.jar', size: 6 }],
  })
  expect(project.has('build/pack/files/mods/jei 1.0+x.jar')).toBe(true)
  expect(project.bytes(`${RELEASE}.pack`).toString('latin1', 0, 3)).toBe('BZh')
})

test.skipIf(!isInstalled('bsdtar')).each([
  ['tgz', 'tar.gz', '1f8b'],
  ['tbz2', 'tar.bz2', '425a'],
  ['txz', 'tar.xz', 'fd37'],
])('--release-format %s gives a %s, the same each time', async (format, ending, magic) => {
  const { project } = await lockedByPackmaker()
  const build = () => project.result(`build-curseforge --release-format ${format}`)
  const [first, second] = [await build(), await build()]
  const path = `${RELEASE}.${ending}`

  expect(second).toMatchObject({ path, sha256: first.sha256 })
  expect(project.bytes(path).toString('hex', 0, 2)).toBe(magic)
  expect(String(spawnSync('bsdtar', ['-xOf', project.path(path), 'overrides/config/about.txt']).stdout)).toBe(
    '1.20',
  )
})
