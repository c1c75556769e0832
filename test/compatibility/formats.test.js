import { cpSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { hash, openZip, zipOf } from '../support/archives.js'
import { serveCurseForgeUploads } from '../support/services/curseforge-uploads.js'
import { TOKENS } from '../support/services/uploads.js'
import { createWorld, FABRIC } from '../support/world.js'

// Each folder holds what one release of Packwright wrote. A failure here means that its users' files would break.
const SAMPLES = fileURLToPath(new URL('samples/', import.meta.url))

const FULL = 'bundles/sample-1.0.0-bundle.zip'
const DELTA = 'bundles/sample-2.0.0-bundle-delta.zip'
const SERVER_MODS = ['create-1.0.0.jar', 'hud.jar', 'jei-1.0.0.jar', 'library-1.0.0.jar', 'tweaks.jar']
const PUBLISH = 'publish --workdir project --out-dir release'
const WITH_STORE = '--offline --cache-dir store'

/** A copy of the samples, with the store unpacked beside the rest. No site knows the pack's mods. */
async function copyOf(release) {
  const world = await createWorld()
  const copy = world.project()
  cpSync(SAMPLES + release, copy.root, { recursive: true })
  for (const [name, bytes] of (await copy.zip('store.zip')).files) copy.write({ [`store/${name}`]: bytes })
  Object.assign(world.env, TOKENS)
  world.curseforge.project('sample', { classId: 4471 })
  serveCurseForgeUploads(world.internet, world.curseforge)
  return { ...world, copy }
}

describe.each(readdirSync(SAMPLES))('what %s wrote', (release) => {
  test('the lock is fresh, and with the store it builds the same files offline', async () => {
    const { copy } = await copyOf(release)
    const { artifacts } = await copy.result(
      'build bundle --workdir project --frozen --offline --cache-dir ../store',
    )
    const [base, lite] = await Promise.all(artifacts.map(({ path }) => copy.zip(`project/${path}`)))
    const filesOf = (bundle) =>
      bundle.json('manifest.json').files.map(({ path, side, sha512 }) => [path, side, sha512])
    expect(filesOf(base)).toEqual(filesOf(await copy.zip(DELTA)))
    expect(filesOf(lite)).toEqual(filesOf(base).filter(([path]) => !/create|library/.test(path)))
    for (const [, , sha512] of filesOf(base))
      expect(hash('sha512', base.files.get(`objects/${sha512.slice(0, 2)}/${sha512}`))).toBe(sha512)
  })

  test("the store's objects are intact, and its references protect them from collection", async () => {
    const { copy } = await copyOf(release)
    const objects = copy.list('store/objects')
    expect((await copy.ok(`cache verify ${WITH_STORE}`)).stdout).toContain(`${objects.length} valid objects`)

    // Only the server's install is brought back to life, and it has no Sodium.
    for (const name of copy.list('store/references')) {
      const reference = copy.json(`store/references/${name}`)
      const path = reference.path.replace('/samples/installed', () => copy.path('installed'))
      copy.write({ [`store/references/${name}`]: { ...reference, path } })
    }
    await copy.ok(`cache gc --force ${WITH_STORE}`)
    const { stdout } = await copy.ok(`cache ls ${WITH_STORE}`)
    expect(stdout.match(/\S+\.jar/g).sort()).toEqual(SERVER_MODS)
    expect(copy.list('store/objects').length).toBeLessThan(objects.length)
  })

  test('the bundle installs, and the delta updates it', async () => {
    const { copy } = await copyOf(release)
    await copy.ok(`install ${FULL} --into fresh --side server --without jade --offline`)
    expect([copy.list('fresh/mods'), copy.text('fresh/config/edition.txt')]).toEqual([SERVER_MODS, 'first\n'])
    await copy.ok(`install ${DELTA} --into fresh --offline`)
    for (const folder of ['mods', 'config'])
      expect(copy.snapshot(`fresh/${folder}`)).toEqual(copy.snapshot(`installed/${folder}`))
  })

  test('the install record rolls back, and remembers the side, the choices and what is preserved', async () => {
    const { copy } = await copyOf(release)
    copy.write({ 'installed/options.txt': 'mine' })
    await copy.ok(`install --into installed --rollback --fail-on-warning ${WITH_STORE}`)
    expect(copy.text('installed/config/edition.txt')).toBe('first\n')
    await copy.ok(`install ${DELTA} --into installed --fail-on-warning --offline`)
    expect(copy.text('installed/config/edition.txt')).toBe('second\n')
    expect([copy.list('installed/mods'), copy.text('installed/options.txt')]).toEqual([SERVER_MODS, 'mine'])
  })

  test('the journal of a killed install is completed', async () => {
    const { copy } = await copyOf(release)
    await copy.ok(`install ${FULL} --into interrupted --offline`)
    // Only the journal knew of 2.0.0.
    expect(copy.json('interrupted/.packwright/install.json').previous.version).toBe('2.0.0')
    expect(copy.has('interrupted/.packwright/journal.json')).toBe(false)
  })

  test('the build report is published, and the record of uploads prevents a second one', async () => {
    const { copy } = await copyOf(release)
    expect((await copy.result(PUBLISH)).uploads).toMatchObject([
      { name: 'sample-2.0.0-curseforge.zip', status: 'present' },
    ])
  })

  test("a hosted remote's index is read", async () => {
    const { copy, internet, project } = await copyOf(release)
    for (const name of copy.list('remote'))
      internet.serve(`https://mods.example.org/${name}`, copy.bytes(`remote/${name}`))
    const pack = project(`${FABRIC}remotes: { team: https://mods.example.org }\nmods: [team:quests]`)
    await pack.ok('sync')
    expect(pack.locked().quests.version).toBe('1.4.0')
  })
})

describe('a newer format is refused, and nothing changes', () => {
  const [release] = readdirSync(SAMPLES)
  const newer = (data, key) => {
    expect(data[key]).toBeTypeOf('number')
    return { [key]: 999, anythingElse: 'may have changed' }
  }

  async function expectRefusal(copy, command) {
    const before = copy.snapshot()
    const { code, stdout } = await copy.run(`${command} --json`)
    expect([code, JSON.parse(stdout).error]).toMatchObject([
      2,
      { code: 'NEWER_FORMAT', message: expect.stringContaining('999'), hint: 'Upgrade Packwright.' },
    ])
    expect(copy.snapshot()).toEqual(before)
  }

  test.each([
    ['project/packmaker.lock.json', 'lockVersion', 'lock --workdir project'],
    ['store/store.json', 'storeVersion', `cache gc --force ${WITH_STORE}`],
    ['installed/.packwright/install.json', 'installVersion', `install ${FULL} --into installed`],
    ['interrupted/.packwright/journal.json', 'installVersion', `install ${FULL} --into interrupted`],
    ['project/release/build.json', 'reportVersion', PUBLISH],
    ['project/release/build.json', 'reportVersion', 'clean --workdir project --out-dir release'],
    ['project/.packwright/uploads.json', 'journalVersion', PUBLISH],
    ['remote/packwright-index.json', 'indexVersion', 'remote index remote'],
  ])('%s, by its %s, in %s', async (path, key, command) => {
    const { copy } = await copyOf(release)
    copy.write({ [path]: newer(copy.json(path), key) })
    await expectRefusal(copy, command)
  })

  test('a reference in the store', async () => {
    const { copy } = await copyOf(release)
    const path = `store/references/${copy.list('store/references')[0]}`
    copy.write({ [path]: newer(copy.json(path), 'referenceVersion') })
    await expectRefusal(copy, `cache gc --force ${WITH_STORE}`)
  })

  test.each([FULL, DELTA])('%s', async (path) => {
    const { copy } = await copyOf(release)
    const bundle = await openZip(copy.bytes(path))
    const manifest = newer(bundle.json('manifest.json'), 'bundleVersion')
    copy.write({ [path]: await zipOf({ ...Object.fromEntries(bundle.files), 'manifest.json': manifest }) })
    await expectRefusal(copy, `install ${path} --into installed`)
  })
})
