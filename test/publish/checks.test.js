import { cpSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FABRIC } from '../support/world.js'
import { builtRelease, publishingWorld, refusal, SITES } from './sites.js'

const ALL_SITES = Object.values(SITES)

test('a dry run checks and plans, and sends no full archive or bundle to a site', async () => {
  const { project, writes } = await builtRelease(ALL_SITES, {
    build: 'mrpack curseforge server server-full bundle',
  })
  const before = project.snapshot()
  const { uploads, embedded } = await project.result('publish --dry-run')

  expect(uploads.map(({ destination, target, status }) => `${destination} ${target} ${status}`)).toEqual([
    'modrinth mrpack planned',
    'github curseforge planned',
    'github server planned',
    'github mrpack planned',
    'curseforge curseforge planned',
    'curseforge server planned',
  ])
  expect(embedded).toMatchObject([{ slug: 'create', target: 'curseforge', license: 'MIT' }])
  expect(writes()).toEqual([])
  expect(project.snapshot()).toEqual(before)
})

test('missing and refused tokens are reported together, before any upload', async () => {
  const { project, writes } = await builtRelease(ALL_SITES)
  const each = (value) => ({ env: { MODRINTH_TOKEN: value, CURSEFORGE_TOKEN: value, GITHUB_TOKEN: value } })
  expect(await refusal(project, 'publish', each(undefined))).toEqual([2, ...Array(3).fill('MISSING_KEY')])
  expect(await refusal(project, 'publish', each('expired'))).toEqual([2, ...Array(3).fill('BAD_KEY')])
  expect(await refusal(project, 'publish', { env: { CURSEFORGE_TOKEN: 'expired' } })).toEqual([2, 'BAD_KEY'])
  expect(writes()).toEqual([])
})

test('an artifact that changed, or a report of another version, stops everything', async () => {
  const { project, writes } = await builtRelease(ALL_SITES, { version: '${VERSION:-1.0.0}' })
  expect(await refusal(project, 'publish', { env: { VERSION: '1.1.0' } })).toEqual([2, 'STALE_REPORT'])
  project.write({ 'dist/demo-1.0.0-server.zip': 'other bytes' })
  expect(await refusal(project, 'publish')).toEqual([1, 'HASH_MISMATCH', 'HASH_MISMATCH'])
  project.remove('dist')
  expect(await refusal(project, 'publish')).toEqual([2, 'NO_REPORT'])
  expect(writes()).toEqual([])
})

test("each site's rules are checked first", async () => {
  const { project, writes } = await builtRelease(ALL_SITES, {
    version: '1.0 final',
    build: 'mrpack curseforge server --format tar.gz',
  })
  const { code, stderr } = await project.run('publish')
  expect(code).toBe(2)
  expect(stderr).toMatch(/modrinth: "1.0 final" cannot be a version number/)
  expect(stderr).toMatch(/github: "v1.0 final" cannot be a tag/)
  expect(stderr).toMatch(/curseforge: demo-1.0-final-server.tar.gz is not a file that the site takes/)
  expect(writes()).toEqual([])
})

test('wrong destinations and settings say what to write', async () => {
  const { project } = await builtRelease([
    'modrinth: nobody',
    'curseforge: a-slug',
    'github: { repository: team/demo, targets: [client] }',
  ])
  expect(await refusal(project, 'publish')).toEqual([
    2,
    'UNKNOWN_PROJECT',
    'MISSING_ARTIFACT',
    'INVALID_DESTINATION',
  ])
  expect(await refusal(project, 'publish s3')).toEqual([2, 'NO_DESTINATION'])
  expect((await project.run('publish modrnth')).stderr).toContain('Did you mean "modrinth"?')
})

test('a restricted file is published only with a recorded permission', async () => {
  const { project, curseforge } = await publishingWorld()
  const { bytes } = await curseforge.add('secret', { restricted: true })
  const definition = (options) =>
    `${FABRIC}mods: [{ "curseforge:secret": { ${options} } }]\npublish: { folder: site }\n`
  const pack = project({ 'packmaker.yml': definition(''), 'saved/secret.jar': bytes })
  await pack.ok('build bundle --downloads-dir saved')
  expect(await refusal(pack, 'publish')).toEqual([2, 'RESTRICTED_EMBEDDED'])
  expect(pack.has('site')).toBe(false)

  pack.define(definition('permission: "https://example.org/yes"'))
  await pack.ok('build bundle')
  expect((await pack.ok('publish')).stdout).toMatch(
    /secret +licence unknown +permission: https:\/\/example.org\/yes/,
  )
})

test("a matrix's reports make one release, wherever they were moved", async () => {
  const { project, releases } = await builtRelease([SITES.github], {
    more: 'variants: { lite: { remove: [create] } }\n',
    build: 'mrpack --variant base',
  })
  await project.ok('build mrpack --variant lite --out-dir other')
  expect(await refusal(project, 'publish --fail-on-warning')).toEqual([1, 'WARNINGS'])
  for (const name of ['dist', 'other']) {
    cpSync(project.path(name), project.path(`jobs/${name}`), { recursive: true })
    project.remove(name)
  }

  await project.ok('publish --report jobs/dist/build.json jobs/other/build.json')
  expect(releases).toMatchObject([
    { draft: false, assets: [{ name: 'demo-1.0.0.mrpack' }, { name: 'demo-1.0.0-lite.mrpack' }] },
  ])
  project.write({ 'jobs/other/build.json': { ...project.json('jobs/other/build.json'), version: '2.0.0' } })
  expect(await refusal(project, 'publish --report jobs/dist --report jobs/other')).toEqual([
    2,
    'MIXED_REPORTS',
  ])
})

test('a released version is never given other bytes', async () => {
  const { project, internet, writes } = await builtRelease(ALL_SITES)
  await project.ok('publish')
  project.define(`title: Renamed\n${project.text('packmaker.yml')}`)
  await project.ok('build mrpack curseforge')
  internet.forget()
  const [code, ...problems] = await refusal(project, 'publish')
  expect([code, problems]).toEqual([2, Array(4).fill('ALREADY_RELEASED')])
  expect(writes()).toEqual([])
})
