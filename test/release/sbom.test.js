import { expect, test } from 'vitest'
import { hash, jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const SBOM = 'dist/demo-1.0.0.cdx.json'

async function lockedPack() {
  const world = await createWorld()
  await world.modrinth.add('lib', { project: { license: { id: 'Apache 2.0' } } })
  const create = await world.modrinth.add('create', { requires: ['lib'] })
  const jei = await world.curseforge.add('jei')
  world.internet.serve('https://example.org/hud[1].jar', await jarOf('hud'))
  const project = world.project({
    'packmaker.yml': `${FABRIC}files: [overrides]
mods: [create, { curseforge:jei: { optional: true } }, { hud: { url: "https://example.org/hud[1].jar" } }]`,
    'overrides/mods/own.jar': await jarOf('own'),
    'overrides/config/a.txt': '',
  })
  await project.ok('lock')
  return { ...world, project, create, jei }
}

test('lists hashes, licences, addresses and the dependency graph, from the lock alone', async () => {
  const { project, create, jei } = await lockedPack()
  await project.ok('build sbom --offline')
  const { metadata, components, dependencies, ...head } = project.json(SBOM)
  const byRef = Object.fromEntries(components.map((component) => [component['bom-ref'], component]))

  expect(head).toMatchObject({ bomFormat: 'CycloneDX', specVersion: '1.6', version: 1 })
  expect(head.serialNumber).toMatch(/^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/)
  expect(metadata.component).toMatchObject({ name: 'demo', version: '1.0.0' })
  expect(byRef['mod/create']).toMatchObject({
    scope: 'required',
    hashes: [
      { alg: 'SHA-512', content: create.hashes.sha512 },
      { alg: 'SHA-1', content: create.hashes.sha1 },
    ],
    licenses: [{ expression: 'MIT' }],
    externalReferences: [
      { type: 'website', url: 'https://modrinth.com/mod/create' },
      { type: 'distribution', url: create.url },
    ],
  })
  expect(byRef['mod/lib'].licenses).toEqual([{ license: { name: 'Apache 2.0' } }])
  expect(byRef['mod/hud'].externalReferences).toEqual([
    { type: 'distribution', url: 'https://example.org/hud%5B1%5D.jar' },
  ])
  expect(byRef['mod/jei']).toMatchObject({
    scope: 'optional',
    hashes: [{ content: hash('sha1', jei.bytes) }],
    externalReferences: [{ type: 'website' }],
  })

  const graph = Object.fromEntries(dependencies.map(({ ref, dependsOn }) => [ref, dependsOn]))
  expect(graph.pack).toEqual([
    'minecraft',
    'loader',
    'file:both/mods/own.jar',
    'mod/create',
    'mod/hud',
    'mod/jei',
  ])
  expect(graph['mod/create']).toEqual(['mod/lib'])
  expect(Object.values(graph).flat().sort()).toEqual(Object.keys(byRef).sort())
})

test('has the same bytes in another place, zone and state of the store, and another serial for another release', async () => {
  const { project } = await lockedPack()
  await project.ok('build sbom')
  const files = project.list().filter((path) => !path.startsWith('dist/'))
  const copy = (await createWorld()).project(
    Object.fromEntries(files.map((path) => [path, project.bytes(path)])),
  )
  await copy.ok('build sbom --offline', { env: { TZ: 'Asia/Tokyo', LANG: 'tr_TR.UTF-8' } })
  expect(copy.text(SBOM)).toBe(project.text(SBOM))

  copy.write({ 'overrides/mods/own.jar': await jarOf('own', '2.0.0') })
  await copy.ok('build sbom --offline')
  expect(copy.json(SBOM).serialNumber).not.toBe(project.json(SBOM).serialNumber)
})
