import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { createWorld } from '../support/world.js'

async function unpackedZip(folder = '') {
  const { curseforge, project } = await createWorld()
  const jei = await curseforge.add('jei')
  await curseforge.add('jei', { version: '2.0.0' })
  const faithful = await curseforge.add('faithful', { filename: 'f.zip', tags: [], project: { classId: 12 } })
  const manifest = {
    minecraft: { version: '1.21.1', modLoaders: [{ id: 'fabric-0.19.3', primary: true }] },
    manifestType: 'minecraftModpack',
    manifestVersion: 1,
    name: 'Old Pack',
    version: '1.20',
    author: 'One',
    files: [faithful, jei].map((file) => ({
      projectID: file.projectId,
      fileID: file.id,
      required: file === jei,
    })),
    overrides: 'overrides',
  }
  return {
    manifest,
    project: project({ [`${folder}manifest.json`]: manifest, [`${folder}overrides/a.txt`]: 'a' }),
  }
}

test.each(['', 'old/'])('convert %smanifest.json, lock and build give the manifest back', async (folder) => {
  const { project, manifest } = await unpackedZip(folder)
  await project.ok(`convert ${folder}manifest.json`)
  await project.ok('lock')
  await project.ok('build-curseforge')

  expect(project.json('build/curseforge/manifest.json')).toEqual(manifest)
  expect(project.text('build/curseforge/overrides/a.txt')).toBe('a')
})

test('convert overwrites a definition only when forced', async () => {
  const { project } = await unpackedZip()
  project.write({ 'mine.yml': '# mine\n' })

  expect(await errorOf(project, 'convert manifest.json mine.yml')).toMatchObject({
    exit: 2,
    code: 'FILE_EXISTS',
  })
  await project.ok('convert manifest.json mine.yml --force --dry-run')
  expect(project.text('mine.yml')).toBe('# mine\n')
  expect(await project.result('convert manifest.json mine.yml --force')).toMatchObject({
    path: 'mine.yml',
    entries: 2,
  })
  expect(project.text('mine.yml')).toContain('jei')
})
