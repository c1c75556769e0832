import { expect, test } from 'vitest'
import { startS3 } from '../support/services/s3.js'
import { builtRelease, refusal } from './sites.js'

const PACK = {
  more: 'updateurl: https://packs.example/demo/\nfiles: [{ location: overrides }]\nvariants: { lite: { remove: [create] } }\n',
  files: { 'overrides/config/a b+(é).txt': 'one' },
  build: 'bundle packwiz',
}

test('a bucket gets the objects before the files that name them, and then only what changed', async () => {
  const [{ project }, s3] = [await builtRelease(['s3: s3://packs/demo'], PACK), await startS3()]
  const publish = () => project.ok('publish --variant base', { env: s3.env }).then(s3.written)
  const object = expect.stringMatching(/^demo\/objects\//)
  const tree = ['demo/index.toml', 'demo/pack.toml']

  const first = await publish()
  expect(first.slice(0, 3)).toEqual([object, object, 'demo/manifest.json'])
  expect(first.slice(-3)).toEqual(['demo/mods/create.pw.toml', ...tree])
  expect(await publish()).toEqual([])

  project.write({ 'overrides/config/a b+(é).txt': 'two' })
  await project.ok('build bundle packwiz')
  expect(await publish()).toEqual([object, 'demo/manifest.json', 'demo/config/a b+(é).txt', ...tree])
  expect((await fetch(s3.url('demo/manifest.json'))).headers.get('cache-control')).toBe('no-cache')
})

test('a wrong key or bucket is refused before the folder is written', async () => {
  const [{ project }, s3] = [
    await builtRelease(['s3: s3://other/demo', 'folder: site'], PACK),
    await startS3(),
  ]
  expect(await refusal(project, 'publish', { env: s3.env })).toEqual([2, 'UNKNOWN_PROJECT'])
  project.define(project.text('packmaker.yml').replace('other', 'packs'))
  expect(
    await refusal(project, 'publish', { env: { ...s3.env, AWS_SECRET_ACCESS_KEY: 'mistyped' } }),
  ).toEqual([2, 'BAD_KEY'])
  expect(project.has('site')).toBe(false)
})

test('a hosted folder can be installed from, and its other files stay', async () => {
  const { project, internet } = await builtRelease(['folder: site'], PACK)
  project.write({ 'site/index.html': 'mine' })
  await project.ok('cache clear')
  await project.ok('publish')
  await project.ok('cache clear')
  internet.route('GET packs.example/demo/*', (_, path) => project.bytes(`site/${path}`))

  await project.ok('install https://packs.example/demo/lite/manifest.json --into game --side server')
  expect(project.text('game/config/a b+(é).txt')).toBe('one')
  expect(project.has('game/mods')).toBe(false)
  expect(project.list('site')).toEqual(expect.arrayContaining(['index.html', 'pack.toml', 'lite/pack.toml']))
})

test('a delta never replaces the hosted manifest', async () => {
  const { project } = await builtRelease(['folder: site'], { build: 'bundle' })
  await project.ok('build bundle --since dist/demo-1.0.0-bundle.zip')
  await project.ok('publish')
  expect(project.has('site/demo-1.0.0-bundle-delta.zip')).toBe(true)
  expect(project.bytes('site/manifest.json')).toEqual(
    (await project.zip('dist/demo-1.0.0-bundle.zip')).files.get('manifest.json'),
  )
})

test("the project's own folder and two files for one address are refused", async () => {
  const { project } = await builtRelease(['folder: .'], {
    ...PACK,
    files: { 'overrides/manifest.json': '{}' },
  })
  expect(await refusal(project, 'publish')).toEqual([2, 'INVALID_DESTINATION'])
  project.define(project.text('packmaker.yml').replace('folder: .', 'folder: site'))
  expect(await refusal(project, 'publish')).toEqual([2, 'PATH_CLASH'])
})
