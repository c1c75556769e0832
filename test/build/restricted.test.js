import { expect, test } from 'vitest'
import { build } from '../../src/operations/build/build.ts'
import { tempFolder } from '../support/folders.js'
import { createWorld, FABRIC } from '../support/world.js'

async function restrictedPack() {
  const world = await createWorld()
  const files = {}
  for (const slug of ['one', 'two', 'mirrored'])
    files[slug] = await world.curseforge.add(slug, { restricted: true })
  await world.modrinth.add('mirrored', { bytes: files.mirrored.bytes })
  const project = world.project(
    `${FABRIC.replace('1.0.0', '${VERSION}').replace('modrinth', 'curseforge')}mods: [one, two, mirrored]`,
  )
  return { ...world, files, project }
}

test('missing restricted files are listed together, found by hash, and the build continues', async () => {
  const { project, files, home, internet } = await restrictedPack()
  const { code, stderr } = await project.run('build server-full', { env: { VERSION: '7' } })
  expect(code).toBe(2)
  for (const slug of ['one', 'two'])
    expect(stderr).toContain(`https://www.curseforge.com/minecraft/mc-mods/${slug}/files/${files[slug].id}`)
  expect(stderr).not.toContain('mirrored')
  expect(project.has('dist')).toBe(false)

  home.write({
    'Downloads/one (1).jar': files.one.bytes,
    'Downloads/two-1.0.0.jar': Buffer.alloc(files.two.bytes.length),
  })
  expect((await project.run('build --continue')).stderr).toMatch(
    /1 file can be downloaded only by hand:\s+two/,
  )

  const report = await project.result([
    'build',
    '--continue',
    '--downloads-dir',
    tempFolder({ 'x.jar': files.two.bytes }).root,
  ])
  expect(report.artifacts.map(({ path }) => path)).toEqual(['dist/demo-7-server-full.zip'])
  expect(report.embedded.map(({ slug, restricted }) => `${slug} ${restricted}`)).toEqual([
    'mirrored false',
    'one true',
    'two true',
  ])
  expect((await project.zip('dist/demo-7-server-full.zip')).files.get('mods/two-1.0.0.jar')).toEqual(
    files.two.bytes,
  )
  expect(internet.requestsTo('forgecdn')).toEqual([])
  expect((await project.run('build --continue')).code).toBe(2)
})

test('a caller can wait for a person to fetch them', async () => {
  const { project, files, env, internet } = await restrictedPack()
  const downloads = tempFolder()
  const asked = []
  const { artifacts } = await build({
    ...{
      workdir: project.root,
      targets: ['bundle'],
      env: { ...env, VERSION: '1' },
      mirrors: [internet.mirror],
      downloadsDir: downloads.root,
    },
    async onMissingFiles(missing) {
      asked.push(missing.map(({ name }) => name))
      downloads.write({ [missing[0].filename]: files[missing[0].name].bytes })
      return true
    },
  })
  expect(asked).toEqual([['one', 'two'], ['two']])
  expect(artifacts).toHaveLength(1)
})

test.each([
  ['fetches them', true],
  ['gives up', false],
])('with many targets and variants, a person who %s is not asked again', async (_, fetches) => {
  const { project, files, env, internet } = await restrictedPack()
  const definition = project.text('packmaker.yml')
  project.define(
    `${definition.replace('one, two', 'one: { clientonly: true }, two: { serveronly: true }')}\nvariants: { lite: { remove: [mirrored] } }`,
  )
  const downloads = tempFolder()
  const asked = []
  const outcome = await build({
    ...{ workdir: project.root, env: { ...env, VERSION: '1' }, mirrors: [internet.mirror] },
    ...{ targets: ['client-full', 'server-full', 'bundle'], downloadsDir: downloads.root },
    async onMissingFiles(missing) {
      asked.push(missing.map(({ name }) => name))
      if (fetches)
        for (const { name, filename } of missing) downloads.write({ [filename]: files[name].bytes })
      return fetches
    },
  }).catch((error) => error)
  if (fetches) expect([asked.flat().sort(), outcome.artifacts.length]).toEqual([['one', 'two'], 6])
  else expect([asked.length, outcome.code]).toEqual([1, 'RESTRICTED_FILES'])
})
