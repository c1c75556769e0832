import { expect, test } from 'vitest'
import { jarOf, zipOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { codesOf, manifestOf } from './packs.js'

const BUILT = 'dist/sky-forge-2.0.0-curseforge.zip'

test('a zip keeps its ids, optional flags, kinds and overrides', async () => {
  const { project, curseforge, modrinth } = await createWorld()
  const jei = await curseforge.add('jei')
  await curseforge.add('jei', { version: '2.0.0' })
  const faithful = await curseforge.add('faithful', { filename: 'f.zip', tags: [], project: { classId: 12 } })
  const ledger = await curseforge.add('ledger')
  await modrinth.add('ledger', { bytes: ledger.bytes, fields: { environment: 'dedicated_server_only' } })
  const manifest = manifestOf([faithful, { ...jei, required: false }, ledger], { overrides: 'extra' })
  const here = project({ 'in.zip': await zipOf({ 'manifest.json': manifest, 'extra/config/a.txt': 'a' }) })
  await here.ok('init --from in.zip')
  expect(here.locked().faithful.path).toBe('resourcepacks/f.zip')
  expect((await here.result('lock')).changed).toBe(false)
  await here.ok('build curseforge --offline')
  const built = await here.zip(BUILT)
  expect(built.json('manifest.json')).toEqual({ ...manifest, overrides: 'overrides' })
  expect(built.text('overrides/config/a.txt')).toBe('a')
})

test('300 mods take a few bulk requests', async () => {
  const { project, curseforge, internet } = await createWorld()
  const files = []
  for (let i = 0; i < 300; i++)
    files.push(await curseforge.add(`mod-${i}`, { bytes: Buffer.from(`mod ${i}`) }))
  const here = project({ 'manifest.json': manifestOf(files) })
  expect((await here.result('init --from manifest.json')).imported.entries).toHaveLength(300)
  expect(internet.requests.length).toBeLessThanOrEqual(15)
})

test('a repository with a manifest is taken over in place', async () => {
  const { project, curseforge } = await createWorld()
  const here = project({
    'manifest.json': manifestOf([await curseforge.add('jei')]),
    'overrides/mods/own.jar': await jarOf('own'),
  })
  await here.ok('init --from .')
  await here.ok('build curseforge --offline')
  expect((await here.zip(BUILT)).names).toContain('overrides/mods/own.jar')
  expect(Object.keys(here.locked())).toEqual(['jei'])
})

test('a manifest needs the key, unless bare ids are asked for with --offline', async () => {
  const { project, curseforge } = await createWorld()
  const jei = await curseforge.add('jei')
  const here = project({ 'manifest.json': manifestOf([jei]) })
  const refused = await here.run('init --from manifest.json', { env: { CURSEFORGE_API_KEY: undefined } })
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('CURSEFORGE_API_KEY') })
  expect(codesOf(await here.result('init --from manifest.json --offline'))).toEqual(['UNKNOWN_KIND'])
  await here.ok('lock')
  expect(here.locked()[`project-${jei.projectId}`].path).toBe(`mods/${jei.filename}`)
})

test('a file that CurseForge has deleted is kept and reported', async () => {
  const { project, curseforge } = await createWorld()
  const jei = await curseforge.add('jei')
  const here = project({ 'manifest.json': manifestOf([{ ...jei, id: 77 }]) })
  expect(codesOf(await here.result('init --from manifest.json'))).toEqual(['NOT_ON_SITE'])
  expect(here.locked().jei.ids.curseforge.release).toBe('77')
})

test('a modpack page is downloaded and imported', async () => {
  const { project, curseforge } = await createWorld()
  const bytes = await zipOf({ 'manifest.json': manifestOf([await curseforge.add('jei')]) })
  await curseforge.add('sky', { bytes, filename: 'sky.zip', project: { classId: 4471 } })
  const here = project()
  await here.ok('init --from https://www.curseforge.com/minecraft/modpacks/sky')
  expect(Object.keys(here.locked())).toEqual(['jei'])
})

test('an overrides folder outside the pack is refused', async () => {
  const here = (await createWorld()).project({
    'pack/manifest.json': manifestOf([], { overrides: '../private' }),
  })
  expect((await here.run('init sky --from pack')).stderr).toContain('could leave its folder')
})
