import { expect, test } from 'vitest'
import { hash } from '../support/archives.js'
import { mavenPath, serveInstaller, serveLaunchers } from '../support/services/launchers.js'
import { PAPER, servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld, FABRIC } from '../support/world.js'

const ZIP = 'dist/demo-1.0.0-routhio.zip'
const packOf = (minecraft, loader) => `name: demo\nversion: 1.0.0\nminecraft: ${minecraft}\n${loader}\n`

async function launcherWorld() {
  const world = await createWorld()
  await serveLaunchers(world.internet)
  return world
}

/** Builds, and checks that each library is where the launcher looks: with the pack, or at Mojang. */
async function built(project) {
  await project.ok('build routhio')
  const zip = await project.zip(ZIP)
  const manifest = zip.json(zip.json('packages.json').packages[0].location)
  const lists = [manifest.versionManifest, ...Object.values(manifest.loaders ?? {})]
  for (const { generated, downloads } of lists.flatMap(({ libraries }) => libraries)) {
    const { path, url, sha1 } = downloads.artifact
    const hosted = zip.files.get(`libraries/${path}`)
    if (generated || url.startsWith('https://libraries.minecraft.net/')) expect(hosted).toBeUndefined()
    else expect(hash('sha1', hosted)).toBe(sha1)
  }
  return { zip, manifest, libraries: manifest.versionManifest.libraries.map(({ name }) => name) }
}

test('files, features, pages and flags', async () => {
  const { modrinth, curseforge, project: create } = await launcherWorld()
  const jade = await modrinth.add('jade', { filename: 'jade 1.jar' })
  await modrinth.add('admin')
  await curseforge.add('faithful', {
    filename: 'faithful.zip',
    tags: [],
    project: { classId: 12, name: 'jade' },
  })
  const project = create({
    'packmaker.yml': `${FABRIC}mods:
  - jade: { optional: true, recommendation: starred, selected: true, description: Tooltips }
  - admin: { serveronly: true }
resourcepacks:
  - curseforge:faithful: { optional: true }
files: [{ location: common, preserve: [options.txt] }]
routhio:
  html: [{ location: html, template: true }]
  launch: { flags: ["-Dfml.a=true -XX:+UseG1GC"] }
`,
    'common/options.txt': 'same',
    'common/config/a.txt': 'same',
    'html/index.html': '<h1>{{ version }}</h1>',
  })
  const { zip, manifest } = await built(project)
  const tasks = Object.fromEntries(manifest.tasks.map((task) => [task.to, task]))

  expect(zip.json('packages.json').packages).toEqual([
    { name: 'demo', title: 'demo', version: '1.0.0', location: 'demo.json', priority: 0 },
  ])
  expect(Object.keys(tasks)).toEqual([
    'config/a.txt',
    'mods/jade 1.jar',
    'options.txt',
    'resourcepacks/faithful.zip',
  ])
  expect(manifest.features).toEqual([
    { name: 'jade (mods/jade 1.jar)', description: 'Tooltips', recommendation: 'starred', selected: true },
    { name: 'jade (resourcepacks/faithful.zip)', description: '', selected: false },
  ])
  expect(tasks['mods/jade 1.jar']).toMatchObject({
    location: expect.stringMatching(/^https:\/\/cdn\.modrinth\.com\/.*jade%201\.jar$/),
    hash: hash('sha1', jade.bytes),
    when: { if: 'requireAny', features: ['jade (mods/jade 1.jar)'] },
  })
  for (const task of manifest.tasks.filter(({ location }) => !location.startsWith('https:')))
    expect(hash('sha1', zip.files.get(`objects/${task.location}`))).toBe(task.hash)
  expect([tasks['options.txt'].userFile, tasks['config/a.txt'].userFile]).toEqual([true, undefined])
  expect(manifest.launch.flags).toEqual(['-Dfml.a=true', '-XX:+UseG1GC'])
  expect(zip.text('index.html')).toBe('<h1>1.0.0</h1>')

  project.write({ 'html/index.html': 'changed' })
  expect((await built(project)).zip.text('index.html')).toBe('changed')
})

test.each([
  ['fabric', '0.19.3'],
  ['quilt', '0.30.0'],
])(
  "%s's libraries are hosted and replace the game's, in the same bytes each time",
  async (loader, version) => {
    const project = (await launcherWorld()).project(packOf('1.21.1', `${loader}: ${version}`))
    const { manifest, libraries } = await built(project)

    expect(libraries).toEqual([
      'org.ow2.asm:asm:9.8',
      `example:loader:${version}`,
      'com.mojang:brigadier:1.0',
    ])
    expect(manifest.versionManifest).toMatchObject({
      id: '1.21.1',
      mainClass: 'KnotClient',
      arguments: { jvm: ['-cp', '${classpath}', '-Dknot'] },
    })
    const first = project.bytes(ZIP)
    project.remove('dist')
    await project.ok('build routhio')
    expect(project.bytes(ZIP)).toEqual(first)
  },
)

test("an old Forge's jar comes out of its installer", async () => {
  const { zip, manifest } = await built(
    (await launcherWorld()).project(packOf('1.7.10', 'forge: recommended')),
  )

  expect(zip.text(`libraries/${mavenPath('net.minecraftforge:forge:old')}`)).toBe('universal')
  expect(manifest).toMatchObject({
    minimumVersion: 2,
    versionManifest: {
      mainClass: 'Launch',
      minecraftArguments: expect.stringMatching(/--tweakClass FMLTweaker$/),
    },
  })
  expect(manifest.loaders).toBeUndefined()
})

test("a new Forge's processors run on the player's machine", async () => {
  const { zip, manifest } = await built((await launcherWorld()).project(packOf('1.20.1', 'forge: 47.4.10')))
  const { sidedData, downloadableFiles } = manifest.loaders.new

  expect(manifest.tasks).toEqual([
    {
      type: 'process',
      loaderName: 'new',
      processor: { jar: 'net.minecraftforge:patcher:1', classpath: [], args: ['{BINPATCH}', '{PATCHED}'] },
    },
  ])
  expect(downloadableFiles).toMatchObject([{ side: 'CLIENT' }])
  expect(sidedData.BINPATCH.client).toBe(`&${downloadableFiles[0].name}&`)
  expect(zip.text(`objects/${downloadableFiles[0].location}`)).toBe('client patches')
  expect(manifest.versionManifest.libraries.filter(({ generated }) => generated)).toMatchObject([
    { name: 'net.minecraftforge:forge:new:client' },
  ])
  expect(manifest.versionManifest.arguments.game.slice(-2)).toEqual(['--launchTarget', 'forgeclient'])
})

test.each([
  ['without a profile', { 'readme.txt': '' }, /has no install_profile\.json/],
  [
    'whose library would leave the folder',
    { 'install_profile.json': { libraries: [{ name: 'a:b:1', downloads: { artifact: { path: '../x' } } }] } },
    /is not valid: libraries\.0/,
  ],
])('an installer %s is an error, not a pack without its loader', async (_, files, message) => {
  const world = await launcherWorld()
  await serveInstaller(world.internet, '1.20.1-47.4.10', files)
  const project = world.project(packOf('1.20.1', 'forge: 47.4.10'))
  const { code, stderr } = await project.run('build routhio')

  expect([code, project.has('dist')]).toEqual([2, false])
  expect(stderr).toMatch(message)
})

test.each(['routhio', 'packwiz'])('%s cannot express a Paper server', async (target) => {
  const world = await launcherWorld()
  servePluginSites(world.internet)
  const project = world.project(PAPER)
  const { code, stderr } = await project.run(`build ${target}`)

  expect([code, project.has('dist')]).toEqual([2, false])
  expect(stderr).toMatch(/cannot \w+ a Paper pack/)
})
