import { expect, test } from 'vitest'
import { jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const CLIENT_ONLY = { server_side: 'unsupported' }

const sides = (project) =>
  Object.fromEntries(Object.values(project.locked()).map(({ slug, side }) => [slug, side]))

test('requirements are followed through cycles, kept as edges, and pruned without the network', async () => {
  const { modrinth, internet, project: create } = await createWorld()
  await modrinth.add('addon', { requires: ['base'] })
  await modrinth.add('base', { requires: ['lib'] })
  await modrinth.add('lib', { requires: ['base'] })
  await modrinth.add('alone')
  const project = create(`${FABRIC}mods: [addon, alone]`)
  await project.ok('lock')
  expect(Object.values(project.locked()).map(({ slug, requires }) => [slug, requires])).toEqual([
    ['addon', ['mod/base']],
    ['alone', undefined],
    ['base', ['mod/lib']],
    ['lib', ['mod/base']],
  ])

  internet.forget()
  project.define(`${FABRIC}mods: [alone]`)
  await project.ok('lock')
  expect(Object.keys(project.locked())).toEqual(['alone'])
  expect(internet.requests).toEqual([])
})

test('ignoreddependencies and replaces keep a dependency out', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('some', { requires: ['waived', 'rubidium', 'kept', 'own'] })
  await modrinth.add('none', { requires: ['unpublished'] })
  for (const slug of ['kept', 'embeddium']) await modrinth.add(slug)
  const project = create({
    'packmaker.yml': `${FABRIC}mods:
  - some: { ignoreddeps: waived }
  - none: { ignoreddependencies: all }
  - embeddium: { replaces: [rubidium] }
  - own: { path: own.jar }`,
    'own.jar': await jarOf('own'),
  })
  await project.ok('lock')
  expect(Object.keys(project.locked())).toEqual(['embeddium', 'kept', 'none', 'own', 'some'])
  expect(project.locked().some.requires).toEqual(['mod/embeddium', 'mod/kept', 'mod/own'])
})

test('a dependency that cannot be met names the chain and the way out', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('addon', { requires: ['base'] })
  await modrinth.add('base', { requires: ['lib'] })
  await modrinth.add('lib', { games: ['1.20.1'] })
  const { code, stderr } = await create(`${FABRIC}mods: [addon]`).run('lock')
  expect(code).toBe(4)
  expect(stderr).toMatch(
    /lib \(needed by addon → base\) has no release.*ignoreddependencies: \[lib\]` to base/s,
  )
})

test("Modrinth's dependency forms: a version alone, a pin that fits or not, another kind, and off the site", async () => {
  const { modrinth, project: create } = await createWorld()
  const byVersion = await modrinth.add('by-version', { version: '1' })
  await modrinth.add('by-version', { version: '2' })
  const wrongLoader = await modrinth.add('mispinned', { version: '1', loaders: ['forge'] })
  await modrinth.add('mispinned', { version: '2' })
  const textures = await modrinth.add('textures', {
    loaders: ['minecraft'],
    filename: 't.zip',
    project: { project_type: 'resourcepack' },
  })
  const dependencies = [
    { version_id: byVersion.id },
    { project_id: wrongLoader.projectId, version_id: wrongLoader.id },
    { project_id: textures.projectId },
    { file_name: 'optifine.jar' },
  ]
  await modrinth.add('main', {
    fields: { dependencies: dependencies.map((one) => ({ ...one, dependency_type: 'required' })) },
  })
  const project = create(`${FABRIC}mods: [main]`)

  expect((await project.ok('lock')).stderr).toContain('main requires optifine.jar, which is not on modrinth')
  expect(Object.values(project.locked()).map(({ path, side }) => `${path} ${side}`)).toEqual([
    'mods/by-version-1.jar both',
    'mods/main-1.0.0.jar both',
    'mods/mispinned-2.jar both',
    'resourcepacks/t.zip client',
  ])
})

test('an incompatibility is an error until it is waived or the two never meet', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('sodium', { breaks: ['optifabric'] })
  await modrinth.add('optifabric')
  const project = create(`${FABRIC}mods: [sodium, optifabric]`)
  const { code, stderr } = await project.run('lock')
  expect(code).toBe(2)
  expect(stderr).toContain('sodium is incompatible with optifabric')

  project.define(`${FABRIC}mods: [{ sodium: { ignoreddependencies: optifabric } }, optifabric]`)
  await project.ok('lock')
  project.define(`${FABRIC}mods: [{ sodium: { clientonly: true } }, { optifabric: { serveronly: true } }]`)
  await project.ok('lock')
})

test('sides: the definition, then the kind, then the site; a dependency follows its dependants', async () => {
  const { modrinth, curseforge, project: create } = await createWorld()
  await modrinth.add('hud', { project: CLIENT_ONLY, requires: ['hud-lib'] })
  await modrinth.add('hud-lib')
  await modrinth.add('ae2', { requires: ['guide', 'listed-lib'] })
  for (const slug of ['guide', 'listed-lib', 'overruled']) await modrinth.add(slug, { project: CLIENT_ONLY })
  await modrinth.add('logical', { project: { client_side: 'unsupported' } })
  await modrinth.add('dedicated', { fields: { environment: 'dedicated_server_only' } })
  await modrinth.add('emi')
  await modrinth.add('bsl', { loaders: ['iris'], filename: 'bsl.zip' })
  await curseforge.add('tagged-client', { tags: ['Fabric', 'Client'] })
  await curseforge.add('tagged-server', { tags: ['Fabric', 'Server'] })
  const project = create(`${FABRIC}shaders: [bsl]
mods: [hud, ae2, listed-lib, logical, dedicated, "curseforge:tagged-client", "curseforge:tagged-server",
  overruled: { clientonly: false }, emi: { env: { client: optional }, filename: emi.jar }]`)
  await project.ok('lock')

  expect(sides(project)).toEqual({
    ...{ hud: 'client', 'hud-lib': 'client', bsl: 'client', 'tagged-client': 'client', dedicated: 'server' },
    ...{
      ae2: 'both',
      guide: 'both',
      'listed-lib': 'both',
      overruled: 'both',
      logical: 'both',
      'tagged-server': 'both',
      emi: 'both',
    },
  })
  expect(project.locked().emi).toMatchObject({ optionalOn: ['client'], path: 'mods/emi.jar' })
  expect(project.locked().bsl.path).toBe('shaderpacks/bsl.zip')
})

test('the definition may keep a dependency off a side, with a warning', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('ae2', { requires: ['guide'] })
  await modrinth.add('guide')
  const project = create(`${FABRIC}mods: [ae2, guide: { clientonly: true }]`)
  expect((await project.ok('lock')).stderr).toContain('ae2 needs guide on the server')
  expect(sides(project).guide).toBe('client')
})

test('one project on two sites is one entry, by hash or else by slug and name', async () => {
  const { modrinth, curseforge, internet, project: create } = await createWorld()
  const api = await modrinth.add('fabric-api')
  await curseforge.add('fabric', { bytes: api.bytes })
  await modrinth.add('cloth', { project: { title: 'Cloth Config' } })
  await curseforge.add('cloth', { project: { name: 'Cloth Config (Fabric)' } })
  await modrinth.add('map', { project: { title: 'Atlas' } })
  await curseforge.add('map', { filename: 'other.jar', project: { name: 'Chart Library' } })
  await curseforge.add('jei', { requires: ['fabric', 'cloth', 'map'] })
  const project = create(`${FABRIC}mods: [fabric-api, cloth, map, "curseforge:jei"]`)

  expect((await project.result('lock')).warnings.map(({ code }) => code)).toEqual(['ASSUMED_SAME_PROJECT'])
  expect(project.locked().jei.requires).toEqual(['mod/cloth', 'mod/curseforge:map', 'mod/fabric-api'])
  internet.forget()
  expect((await project.result('lock')).changed).toBe(false)
  expect(internet.requests).toEqual([])
})

test('one project under two slugs is one entry, and the lock is then fresh', async () => {
  const { curseforge, project: create } = await createWorld()
  const { projectId } = await curseforge.add('cb-multipart')
  const project = create(
    `${FABRIC}mods: ["curseforge:cb-multipart", forge-multipart: { curseforgeid: ${projectId}, clientonly: true }]`,
  )
  expect((await project.ok('lock')).stderr).toContain('are the same project')
  expect(sides(project)).toEqual({ 'forge-multipart': 'client' })
  await project.ok('lock --frozen')
  await project.ok('lock --dry-run --offline')
})

test('a CurseForge file is linked through Modrinth; the reverse happens only for a CurseForge pack', async () => {
  const { modrinth, curseforge, internet, project: create } = await createWorld()
  const [a, b] = [await modrinth.add('a'), await modrinth.add('b')]
  await curseforge.add('a', { bytes: a.bytes })
  const twin = await curseforge.add('b', { bytes: b.bytes })
  await curseforge.add('collision', { fingerprint: twin.published.fileFingerprint })
  const mods = 'mods: ["curseforge:a", b]\n'
  const project = create(FABRIC + mods)
  await project.ok('lock')
  expect(project.locked().a).toMatchObject({
    url: a.url,
    hashes: a.hashes,
    license: 'MIT',
    ids: { modrinth: { release: a.id } },
  })
  expect(Object.keys(project.locked().b.ids)).toEqual(['modrinth'])
  expect(internet.requestsTo('cdn.')).toEqual([])

  project.define(`${FABRIC}${mods}targets: [curseforge]`)
  await project.ok('build')
  const zip = await project.zip('dist/demo-1.0.0-curseforge.zip')
  expect(zip.json('manifest.json').files[1]).toMatchObject({ projectID: twin.projectId, fileID: twin.id })
  expect(zip.names.join()).not.toContain('.jar')
})

test('two entries may not be installed under one name', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('a', { filename: 'mod.jar' })
  await modrinth.add('b', { filename: 'Mod.jar' })
  const { code, stderr } = await create(`${FABRIC}mods: [a, b]`).run('lock')
  expect([code, stderr]).toEqual([2, expect.stringContaining('a and b would both be installed')])
})
