import { describe, expect, test } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { demoPack, errorOf, gameFiles, HEAD, machineIn } from './support.js'

const INTO = '--into game --side server'

const objectsIn = (zip) => zip.names.filter((name) => name.startsWith('objects/'))
const objectOf = (bytes) => `objects/${hash('sha512', bytes).slice(0, 2)}/${hash('sha512', bytes)}`

test.each([
  ['zip', '-bundle.zip'],
  ['tar.gz', '-bundle.tar.gz'],
  ['7z', '-bundle.7z'],
  ['dir', '-bundle'],
])(
  'a %s bundle installs without a project or the network, and a cut one does not',
  async (format, ending) => {
    const { project, machine, internet } = await demoPack()
    await project.ok(`build bundle --format ${format}`)
    await project.ok(`install ${INTO}`)
    const [other, bundle] = [machine(), `dist/demo-1.0.0${ending}`]
    internet.forget()
    await other.ok(`install ${project.path(bundle)} ${INTO}`)
    expect(gameFiles(other, 'game')).toEqual(gameFiles(project, 'game'))
    expect(internet.requests).toEqual([])

    if (format === 'dir') project.remove(`${bundle}/objects`)
    else project.write({ [bundle]: project.bytes(bundle).subarray(0, -400) })
    const code = format === 'dir' ? 'MISSING_OBJECTS' : 'BAD_ARCHIVE'
    expect(await errorOf(machine(), `install ${project.path(bundle)} ${INTO}`)).toMatchObject({
      exit: 2,
      code,
    })
  },
)

test('updating a hosted 300-mod pack by one mod transfers one object', async () => {
  const world = await createWorld()
  const slugs = Array.from({ length: 300 }, (_, n) => `mod${n}`)
  for (const slug of slugs) await world.modrinth.add(slug, { bytes: Buffer.from(`${slug} 1`) })
  const [project, server] = [world.project(`${HEAD}mods: [${slugs}]`), machineIn(world)]
  const release = async (VERSION) => {
    await project.ok('build bundle --format dir', { env: { VERSION } })
    const folder = `dist/demo-${VERSION}-bundle`
    for (const path of project.list(folder))
      world.internet.serve(`https://packs.example/demo/${path}`, project.bytes(`${folder}/${path}`))
    world.internet.forget()
    return server.result(`install https://packs.example/demo/manifest.json ${INTO}`)
  }
  expect((await release('1')).fetched.objects).toBe(300)
  await world.modrinth.add('mod7', { version: '2.0.0', bytes: Buffer.from('mod7 2') })
  project.define(`${HEAD}mods: [${slugs.with(7, 'mod7@2.0.0')}]`)

  expect(await release('2')).toMatchObject({
    added: ['mods/mod7-2.0.0.jar'],
    removed: ['mods/mod7-1.0.0.jar'],
    fetched: { objects: 1 },
  })
  expect(world.internet.requests.map(({ url }) => url.pathname)).toEqual([
    '/demo/manifest.json',
    `/demo/${objectOf('mod7 2')}`,
  ])
})

describe('a delta', () => {
  const [BASE, DELTA] = ['dist/demo-1.0.0-bundle.zip', 'dist/demo-2.0.0-bundle-delta.zip']

  async function released() {
    const pack = await demoPack()
    await pack.project.ok('build bundle')
    pack.advance()
    pack.project.write({ 'files/config/moved.txt': 'gone' })
    await pack.project.ok(`build bundle --since ${BASE}`)
    return pack
  }

  test('holds only new objects, and needs no more than the folder with its base', async () => {
    const { project, machine, mods } = await released()
    expect(objectsIn(await project.zip(DELTA))).toEqual(
      [mods.added.bytes, 'new', 'second'].map(objectOf).sort(),
    )
    const server = machine()
    await server.ok(`install ${project.path(BASE)} ${INTO}`)
    const first = gameFiles(server, 'game')
    server.store.remove('objects')

    await server.ok(`install ${project.path(DELTA)} ${INTO}`)
    expect([server.text('game/config/changed.txt'), server.text('game/config/moved.txt')]).toEqual([
      'new',
      'gone',
    ])
    await server.ok('install --into game --rollback')
    expect(gameFiles(server, 'game')).toEqual(first)
  })

  test('names its base when that is missing', async () => {
    const { project, machine } = await released()
    const server = machine()
    expect(await errorOf(server, `install ${project.path(DELTA)} ${INTO}`)).toMatchObject({
      exit: 2,
      code: 'MISSING_BASE',
      message: expect.stringContaining('demo 1.0.0'),
    })
    expect(server.has('game')).toBe(false)
  })
})

test('an mrpack installs with its layers, sides and fallback addresses', async () => {
  const { project, internet } = await createWorld()
  const file = (name, env) => {
    internet.serve(`https://cdn.example/${name}`, name)
    const downloads = [`https://gone.example/${name}`, `https://cdn.example/${name}`]
    return { path: `mods/${name}`, hashes: { sha1: hash('sha1', name) }, env, downloads }
  }
  const files = [file('a.jar'), file('b.jar', { client: 'required', server: 'unsupported' })]
  const folder = project({
    'pack.mrpack': await zipOf({
      'modrinth.index.json': {
        formatVersion: 1,
        game: 'minecraft',
        name: 'Other',
        versionId: '3',
        dependencies: { minecraft: '1.21.1' },
        files,
      },
      'server-overrides/a.txt': 'server',
      'overrides/a.txt': 'common',
      'client-overrides/b.txt': 'client',
    }),
  })
  await folder.ok(`install pack.mrpack ${INTO}`)
  expect(gameFiles(folder, 'game')).toEqual({ 'a.txt': btoa('server'), 'mods/a.jar': btoa('a.jar') })
})

describe('a bad bundle changes nothing', () => {
  const file = (path) => ({ path, sha512: hash('sha512', 'x'), size: 1, side: 'both' })
  const manifest = {
    bundleVersion: 1,
    id: '1.1.a.modpack.a',
    name: 'a',
    title: 'a',
    version: '1',
    minecraft: '1.21.1',
  }
  test.each([
    ['UNSAFE_PATH', { files: [file('../outside')] }],
    ['UNSAFE_PATH', { files: [file('.Packwright/install.json')] }],
    ['UNSAFE_PATH', { files: [file('a'), file('a/b')] }],
    ['PATH_CLASH', { files: [file('a'), file('a')] }],
    ['INVALID_FILE', { files: [{ ...file('a'), sha512: '../a' }] }],
    ['NEWER_FORMAT', { bundleVersion: 2 }],
    ['NOT_A_BUNDLE', { bundleVersion: undefined }],
    ['HASH_MISMATCH', { files: [file('a')] }, 'y'],
  ])('%s', async (code, fields, bytes = 'x') => {
    const zip = await zipOf({ 'manifest.json': { ...manifest, ...fields }, [objectOf('x')]: bytes })
    const folder = (await createWorld()).project({ 'bad.zip': zip })
    expect(await errorOf(folder, `install bad.zip ${INTO}`)).toMatchObject({ code })
    expect(folder.list()).toEqual(['bad.zip'])
  })
})
