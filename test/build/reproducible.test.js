import { chmodSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'
import { BIN, execute } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'

const noise = (size, seed) =>
  Buffer.from(Array.from({ length: size / 128 }, (_, index) => hash('sha512', seed + index)).join(''))

async function largerPack() {
  const world = await createWorld()
  const metadata = { schemaVersion: 1, id: 'large', version: '1' }
  await world.modrinth.add('large', {
    bytes: await zipOf({ 'fabric.mod.json': metadata, data: noise(2_560_000, 'jar') }, { store: true }),
  })
  await world.curseforge.add('jei')
  const files = {
    'packmaker.yml': `${FABRIC}mods: [large, "curseforge:jei"]\nfiles: [overrides]`,
    ...Object.fromEntries(
      ['Z.txt', 'a.txt', 'ä.txt', 'i.txt', '日本/語.txt', 'run.sh'].map((name) => [
        `overrides/${name}`,
        name,
      ]),
    ),
    'overrides/map.bin': noise(1_280_000, 'map'),
  }
  return { ...world, files }
}

const hashes = (project) =>
  project.list('dist').map((name) => `${name} ${hash('sha256', project.bytes(`dist/${name}`))}`)

test('folder, time zone, locale, umask, file times, jobs and the store change no byte', async () => {
  const { project: create, files, env } = await largerPack()
  const [here, there] = [create(files), create(Object.fromEntries(Object.entries(files).reverse()))]
  await here.ok('sync')
  utimesSync(there.path('overrides/a.txt'), 1e9, 1e9)
  chmodSync(there.path('overrides/Z.txt'), 0o700)
  const elsewhere = {
    ...env,
    TZ: 'Pacific/Chatham',
    LC_ALL: 'tr_TR.UTF-8',
    PACKWRIGHT_CACHE_DIR: tempFolder().root,
  }
  const strictUmask = ['--import', 'data:text/javascript,process.umask(0o077)']

  for (const format of ['zip', 'tar.gz', '7z']) {
    await here.ok(`build all --format ${format}`, { env: { TZ: 'UTC' } })
    const { code, stderr } = await execute(
      process.execPath,
      [...strictUmask, BIN, 'build', 'all', '--format', format, '-j', '1'],
      { cwd: there.root, env: elsewhere },
    )
    expect(code, stderr).toBe(0)
  }
  expect(hashes(there)).toEqual(hashes(here))
  expect(hashes(here)).toHaveLength(2 + 2 + 5 * 3)
  expect(there.text('packmaker.lock.json')).toBe(here.text('packmaker.lock.json'))
})

test.each(['deflated', 'objects', 'deflated and objects', 'index and notes'])(
  'damage in %s is never shipped',
  async (where) => {
    const folders = where.split(' and ')
    const { project: create, files, cache } = await largerPack()
    const project = create(files)
    const build = async () => {
      for (const format of ['zip', 'tar.gz']) await project.ok(`build server-full bundle --format ${format}`)
      return hashes(project)
    }
    const intact = await build()
    for (const name of folders.flatMap((folder) =>
      cache.list(folder).map((file) => cache.path(`${folder}/${file}`)),
    )) {
      const bytes = readFileSync(name)
      bytes[bytes.length >> 1] ^= 1
      chmodSync(name, 0o644)
      writeFileSync(name, bytes)
    }
    project.remove('dist')
    expect(await build()).toEqual(intact)
  },
)

test('a content is compressed once, whatever the version or the pack', async () => {
  const { project: create, files, cache } = await largerPack()
  await create(files).ok('build client-full')
  const forms = () =>
    cache.list('deflated').map((name) => `${name} ${statSync(cache.path(`deflated/${name}`)).ino}`)
  const before = forms()
  await create({ ...files, 'packmaker.yml': files['packmaker.yml'].replace('1.0.0', '2.0.0') }).ok(
    'build server-full bundle --format tar.gz',
  )
  expect(forms()).toEqual(before)
  expect(before.length).toBeGreaterThanOrEqual(9)
})

test('a store of a newer format is refused', async () => {
  const { project: create, cache } = await createWorld()
  cache.write({ 'store.json': { storeVersion: 2 } })
  const { code, stderr } = await create(FABRIC).run('build')
  expect([code, stderr]).toEqual([2, expect.stringContaining('Upgrade Packwright')])
})
