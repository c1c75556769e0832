import { expect, test } from 'vitest'
import { hash, jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const CLIENT_ONLY = { project: { server_side: 'unsupported' } }

async function mixedPack(extra = '') {
  const world = await createWorld()
  const mods = {
    create: await world.modrinth.add('create', { filename: 'create 1.0+mc.jar' }),
    sodium: await world.modrinth.add('sodium', CLIENT_ONLY),
    jade: await world.modrinth.add('jade'),
    jei: await world.curseforge.add('jei', { filename: 'jei [1.0]+x.jar', project: { name: 'JEI <b>' } }),
  }
  const project = world.project({
    'packmaker.yml': `${FABRIC}title: Demo Pack
description: A demo
icon: icon.png
launch: { memory: 6G, flags: [-XX:+UseG1GC] }
mods:
  - create
  - sodium
  - jade: { optional: true }
  - curseforge:jei
  - tweaks: { path: jars/tweaks.jar, serveronly: true }
files:
  - { location: common, preserve: [options.txt] }
  - { location: client, clientonly: true }
  - { location: server, serveronly: true }
${extra}`,
    'icon.png': 'picture',
    'jars/tweaks.jar': await jarOf('tweaks'),
    'common/config/a.txt': 'common',
    'common/config/copy.txt': 'common',
    'common/options.txt': '',
    'client/config/a.txt': 'client',
    'server/server.properties': 'motd=hi',
  })
  return { ...world, mods, project }
}

test('all builds every target and reports them', async () => {
  const { project } = await mixedPack()
  const report = await project.result('build all')

  const names = [
    '.mrpack',
    '-curseforge.zip',
    '-client.zip',
    '-server.zip',
    '-client-full.zip',
    '-server-full.zip',
    '-bundle.zip',
  ]
  expect(report.artifacts.map(({ path }) => path)).toEqual(names.map((ending) => `dist/demo-1.0.0${ending}`))
  for (const { path, size, sha256, variant } of report.artifacts) {
    expect({ size, sha256, variant }).toEqual({
      size: project.bytes(path).length,
      sha256: hash('sha256', project.bytes(path)),
      variant: null,
    })
    expect(project.text('dist/SHA256SUMS')).toContain(`${sha256}  ${path.slice(5)}\n`)
  }
  expect(project.json('dist/build.json').artifacts).toHaveLength(7)
  expect(project.list('dist')).toHaveLength(9)
  expect(report.embedded).toContainEqual(
    expect.objectContaining({ target: 'curseforge', slug: 'create', license: 'MIT' }),
  )
})

test('the mrpack links what Modrinth allows and layers the rest', async () => {
  const { project, mods } = await mixedPack()
  await project.ok('build mrpack')
  const zip = await project.zip('dist/demo-1.0.0.mrpack')

  expect(zip.names).toEqual([
    'modrinth.index.json',
    'icon.png',
    'overrides/config/a.txt',
    'overrides/config/copy.txt',
    'overrides/mods/jei [1.0]+x.jar',
    'overrides/options.txt',
    'client-overrides/config/a.txt',
    'server-overrides/mods/tweaks.jar',
    'server-overrides/server.properties',
  ])
  const link = ({ filename, hashes, url, bytes }, client, server) => ({
    path: `mods/${filename}`,
    hashes,
    env: { client, server },
    downloads: [url],
    fileSize: bytes.length,
  })
  expect(zip.json('modrinth.index.json')).toEqual({
    formatVersion: 1,
    game: 'minecraft',
    versionId: '1.0.0',
    name: 'Demo Pack',
    summary: 'A demo',
    files: [
      link(mods.create, 'required', 'required'),
      link(mods.jade, 'optional', 'optional'),
      link(mods.sodium, 'required', 'unsupported'),
    ],
    dependencies: { minecraft: '1.21.1', 'fabric-loader': '0.19.3' },
  })
})

test('the CurseForge zip lists ids, and says how to avoid embedding the rest', async () => {
  const { project, mods } = await mixedPack()
  const { stderr } = await project.ok('build curseforge')
  const zip = await project.zip('dist/demo-1.0.0-curseforge.zip')

  expect(zip.json('manifest.json')).toMatchObject({
    minecraft: {
      version: '1.21.1',
      modLoaders: [{ id: 'fabric-0.19.3', primary: true }],
      recommendedRam: 6144,
    },
    manifestType: 'minecraftModpack',
    author: 'Demo team',
    files: [{ projectID: mods.jei.projectId, fileID: mods.jei.id, required: true }],
  })
  expect(zip.text('modlist.html')).toContain('JEI &#60;b&#62; (by someone)')
  expect(zip.text('overrides/config/a.txt')).toBe('client')
  expect(zip.names).toContain('overrides/mods/sodium-1.0.0.jar')
  expect(zip.names.join()).not.toMatch(/tweaks|server\.properties/)
  expect(stderr).toContain('Add curseforge to `targets:`')
})

test('the client is an instance that installs linked files at first launch', async () => {
  const { project, mods } = await mixedPack()
  await project.ok('build client')
  const zip = await project.zip('dist/demo-1.0.0-client.zip')

  expect(zip.names[0]).toBe('instance.cfg')
  expect(zip.text('instance.cfg').split('\n')).toEqual(
    expect.arrayContaining([
      'OverrideMemory=true',
      'MaxMemAlloc=6144',
      'JvmArgs=-XX:+UseG1GC',
      'PreLaunchCommand="$INST_JAVA" -jar packwiz-installer-bootstrap.jar --bootstrap-no-update packwiz/pack.toml',
    ]),
  )
  expect(zip.json('mmc-pack.json').components[1]).toEqual({
    uid: 'net.fabricmc.fabric-loader',
    version: '0.19.3',
  })
  expect(zip.names.filter((name) => name.endsWith('.jar'))).toEqual([
    'minecraft/packwiz-installer-bootstrap.jar',
    'minecraft/packwiz-installer.jar',
    'minecraft/mods/jei [1.0]+x.jar',
  ])
  const tree = (name) => zip.text(`minecraft/packwiz/${name}`)
  expect(tree('pack.toml')).toContain(hash('sha256', tree('index.toml')))
  expect(tree('index.toml')).toContain(hash('sha256', tree('mods/jade.pw.toml')))
  expect(tree('mods/jade.pw.toml')).toMatch(new RegExp(`${mods.jade.hashes.sha512}.*optional = true`, 's'))
  expect(project.json('packmaker.lock.json').tools).toHaveLength(2)
})

test('the full archives hold each side whole, and nothing of the other', async () => {
  const { project, mods } = await mixedPack()
  await project.ok('build client-full server-full')
  const [client, server] = await Promise.all(
    ['client', 'server'].map((side) => project.zip(`dist/demo-1.0.0-${side}-full.zip`)),
  )

  const jars = (zip) =>
    zip.names.filter((name) => name.endsWith('.jar')).map((name) => name.match(/(\w+)[^/]*$/)[1])
  expect(jars(client)).toEqual(['create', 'jade', 'jei', 'sodium'])
  expect(jars(server)).toEqual(['create', 'jade', 'jei', 'tweaks'])
  expect(server.files.get('mods/create 1.0+mc.jar')).toEqual(mods.create.bytes)
  expect([client.text('minecraft/config/a.txt'), server.text('config/a.txt')]).toEqual(['client', 'common'])
  expect(client.text('instance.cfg')).not.toContain('PreLaunchCommand')
  expect(server.entries.find(({ fileName }) => fileName === 'start.sh').externalFileAttributes >>> 16).toBe(
    0o100755,
  )
})

test('the bundle has both sides, with each content once', async () => {
  const { project } = await mixedPack()
  await project.ok('build bundle')
  const zip = await project.zip('dist/demo-1.0.0-bundle.zip')
  const manifest = zip.json('manifest.json')

  expect(manifest).toMatchObject({
    bundleVersion: 1,
    id: '1.100.demo-team.modpack.demo',
    minecraft: '1.21.1',
    loader: { name: 'fabric' },
  })
  for (const { sha512 } of manifest.files)
    expect(hash('sha512', zip.files.get(`objects/${sha512.slice(0, 2)}/${sha512}`))).toBe(sha512)
  expect(zip.names).toHaveLength(manifest.files.length)
  const sidesOf = (path) => manifest.files.filter((file) => file.path === path).map(({ side }) => side)
  expect(sidesOf('config/a.txt')).toEqual(['server', 'client'])
  expect(manifest.files.find(({ path }) => path === 'options.txt')).toMatchObject({
    side: 'both',
    preserve: true,
    size: 0,
  })
})

test('each file is downloaded once for all targets, and never again', async () => {
  const { project, internet } = await mixedPack()
  await project.ok('build all')
  const jars = internet.requests.map(({ url }) => url.href).filter((url) => url.endsWith('.jar'))
  expect(jars).toEqual([...new Set(jars)])

  internet.forget()
  project.remove('dist')
  await project.ok('build all --format tar.gz')
  expect(internet.requests).toEqual([])
})

test('targets: says what all means', async () => {
  const { project } = await mixedPack('targets: [server, mrpack]\n')
  expect((await project.result('build')).artifacts.map(({ target }) => target)).toEqual(['server', 'mrpack'])
  expect(project.json('packmaker.lock.json').tools).toBeUndefined()
})
