import { expect, test } from 'vitest'
import { jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

async function huzmaPack(extra = '') {
  const world = await createWorld()
  await world.modrinth.add('create', { filename: 'create #1 6.0+mc.jar' })
  await world.modrinth.add('emi')
  await world.modrinth.add('plain', { filename: 'plain-1.21.1.jar' })
  return world.project({
    'packmaker.yml': `${FABRIC}description: A demo
license: MIT
homepage: https://example.org/demo
icon: logo.png
mods: [create, plain, emi: { filename: emi.jar }, admin: { path: admin-1.0.jar, serveronly: true }]
files: [{ location: common, preserve: [options.txt] }]
${extra}`,
    'logo.png': 'picture',
    'admin-1.0.jar': await jarOf('admin'),
    'common/config/mod-1.2.toml': 'a = 1',
    'common/options.txt': 'fov:1',
    'common/main.js': '',
  })
}

async function built(project, name = 'demo', options = {}) {
  await project.ok('build huzma', options)
  const zip = await project.zip('dist/demo-1.0.0-huzma.zip')
  return { zip, ...zip.json(`${name}.huzma.json`) }
}

test("the manifest falls back on the pack's metadata, and lists every file beside it", async () => {
  const { zip, files, ...fields } = await built(await huzmaPack())

  expect(fields).toEqual({
    schema: 2,
    name: 'demo',
    version: '1.0.0',
    description: 'A demo',
    authors: [{ name: 'Demo team' }],
    license: 'MIT',
    homepageUrl: 'https://example.org/demo',
    logoUrl: 'icon.png',
    metadata: { minecraft: '1.21.1', loader: 'fabric', 'loader-version': '0.19.3' },
  })
  expect(Object.fromEntries(files.map(({ name, invalidation }) => [name, invalidation]))).toEqual({
    'config/mod-1.2.toml': 'purge',
    'icon.png': 'purge',
    'main.js': 'purge',
    'mods/create%20%231%206.0+mc.jar': 'url-diff',
    'mods/emi.jar': 'purge',
    'mods/plain-1.21.1.jar': 'purge',
    'options.txt': 'url-diff',
  })
  expect(files.map(({ name, bytes }) => [decodeURIComponent(name), bytes])).toEqual(
    zip.names.slice(1).map((name) => [name, zip.files.get(name).length]),
  )
})

test('the huzma section sets every field, and its variables are read at each build', async () => {
  const project = await huzmaPack(`huzma:
  schema: 1
  name: other
  version: \${TAG}
  description: Other
  authors: [Solo, { name: Team, email: team@example.org, url: "https://example.org" }]
  license: CC0
  homepageUrl: https://example.org/other
  logoUrl: https://example.org/logo.png
  keywords: [tech]
  repo: https://example.org/other.git
  entry: ./main.js
  invalidation: purge
  files: [{ name: config/**, invalidation: default }]
  permissions: [camera, { key: fs, value: [read] }, { key: fs, value: [write] }]
  metadata: { build: 1.20 }
`)
  await built(project, 'other', { env: { TAG: '1.0.0' } })
  const { zip: _, files, ...fields } = await built(project, 'other', { env: { TAG: '2.0.0-rc.1' } })

  expect(fields).toEqual({
    schema: 1,
    name: 'other',
    version: '2.0.0-rc.1',
    description: 'Other',
    authors: [{ name: 'Solo' }, { name: 'Team', email: 'team@example.org', url: 'https://example.org' }],
    license: 'CC0',
    homepageUrl: 'https://example.org/other',
    logoUrl: 'https://example.org/logo.png',
    keywords: ['tech'],
    repo: { type: 'git', url: 'https://example.org/other.git' },
    entry: 'main.js',
    invalidation: 'purge',
    permissions: ['camera', { key: 'fs', value: ['read', 'write'] }],
    metadata: expect.objectContaining({ minecraft: '1.21.1', build: '1.20' }),
  })
  expect(files[0]).toEqual({ name: 'config/mod-1.2.toml', bytes: 5, invalidation: 'default' })
})

test.each([
  ['version: "1.0"', 'huzma.version'],
  ['version: 1.0.0-SNAPSHOT', 'huzma.version'],
  ['version: 1.0.0+mc1.21', 'huzma.version'],
  ['entry: ../main.js', 'huzma.entry'],
  ['logoUrl: "https://example.org/a b.png"', 'huzma.logoUrl'],
])('%s is an error that names %s', async (line, key) => {
  const project = (await createWorld()).project(`${FABRIC}huzma: { ${line} }\n`)
  const { code, stderr } = await project.run('build huzma')
  expect([code, project.has('dist')]).toEqual([2, false])
  expect(stderr).toContain(key)
})
