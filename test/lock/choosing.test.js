import { describe, expect, test } from 'vitest'
import { ownVersionOf } from '../../src/resolve/own-version.ts'
import { createWorld, FABRIC } from '../support/world.js'

const HISTORY = [
  ['1.0', 'release'],
  ['1.1', 'alpha'],
  ['1.2', 'release'],
  ['1.3', 'beta'],
  ['1.4', 'alpha'],
  ['1.5', 'beta'],
]

describe.each(['modrinth', 'curseforge'])('on %s', (site) => {
  /** Publishes the same history under each slug, and locks them with their options. */
  async function choose(entries, head = '') {
    const world = await createWorld()
    const lines = []
    for (const [slug, options] of Object.entries(entries)) {
      const published = []
      for (const [version, type] of HISTORY) published.push(await world[site].add(slug, { version, type }))
      lines.push(
        `  - ${site}:${slug}: ${JSON.stringify(typeof options === 'function' ? options(published) : options)}\n`,
      )
    }
    const project = world.project(`${FABRIC}${head}mods:\n${lines.join('')}`)
    await project.ok('lock')
    return Object.fromEntries(
      Object.values(project.locked()).map(({ slug, filename }) => [slug, filename.match(/\d\.\d/)[0]]),
    )
  }

  test('the words for a release override releasetypes', async () => {
    const entries = {
      plain: {},
      latest: { release: 'latest' },
      stable: { release: 'latest-release' },
      beta: { version: 'latest-beta' },
      any: { release: 'latest-alpha' },
    }
    expect(await choose(entries, 'releasetypes: { mods: [alpha, release] }\n')).toEqual({
      plain: '1.4',
      latest: '1.4',
      stable: '1.2',
      beta: '1.5',
      any: '1.5',
    })
  })

  test('a pin is a file name, a display name or an id, and skips the release types', async () => {
    const entries = {
      file: { release: 'file-1.1.jar' },
      named: { version: 'named 1.3' },
      id: (all) => ({ release: all[0].id }),
      both: { version: 'both 1.0', release: 'both 1.4' },
    }
    expect(await choose(entries, 'releasetypes: { mods: release }\n')).toEqual({
      file: '1.1',
      named: '1.3',
      id: '1.0',
      both: '1.4',
    })
  })

  test('bounds are inclusive', async () => {
    const entries = {
      upto: { maxversion: '1.3' },
      exact: { minversion: '1.1', maxversion: '1.1.0' },
      stable: { maxversion: '1.1', release: 'latest-release' },
    }
    expect(await choose(entries)).toEqual({ upto: '1.3', exact: '1.1', stable: '1.0' })
  })

  test('the exact game version and loader beat a newer file that is only accepted', async () => {
    const world = await createWorld()
    const forLoader = (name) => ({ loaders: [name.toLowerCase()], tags: [name] })
    await world[site].add('exact', { version: '1', ...forLoader('NeoForge') })
    await world[site].add('exact', { version: '2', games: ['1.21'], ...forLoader('NeoForge') })
    await world[site].add('exact', { version: '3', ...forLoader('Fabric') })
    await world[site].add('older', { version: '1', games: ['1.21'], ...forLoader('NeoForge') })
    await world[site].add('older', { version: '2', games: ['1.20.4'], ...forLoader('NeoForge') })
    await world[site].add('borrowed', { version: '1', ...forLoader('Fabric') })
    const project = world.project(
      `minecraft: 1.21.1\nneoforge: latest\nsources: ${site}\nalsoaccept: { minecraft: [1.21, 1.20.4], loaders: fabric }\nmods: [exact, older, borrowed]`,
    )
    await project.ok('lock')
    expect(Object.values(project.locked()).map(({ filename }) => filename)).toEqual([
      'borrowed-1.jar',
      'exact-1.jar',
      'older-1.jar',
    ])
  })

  test('when nothing fits, every error says what exists and which key would allow it', async () => {
    const world = await createWorld()
    await world[site].add('betas', { type: 'beta' })
    await world[site].add('old', { games: ['1.21'] })
    await world[site].add('forged', { loaders: ['forge'], tags: ['Forge'] })
    await world[site].add('bounded', { version: '2.0' })
    await world[site].add('pinned', { version: '2.0' })
    await world[site].add('missing-addon')
    const project = world.project(
      `minecraft: 1.21.1\nfabric: latest\nsources: ${site}\nreleasetypes: { mods: release }\nmods:\n  - betas\n  - old\n  - forged\n  - bounded: { maxversion: 1.9 }\n  - pinned@pinned-2.1.jar\n  - missing\n`,
    )
    const { code, stdout } = await project.run('lock --json')

    expect(code).toBe(4)
    const said = JSON.parse(stdout).error.problems.map(
      ({ at, message, hint }) => `${at.line} ${message} ${hint}`,
    )
    expect(said).toEqual([
      expect.stringMatching(/^6 betas has no release version .* only beta.*`release: latest-beta`/),
      expect.stringMatching(/^7 old .* only for 1\.21\..*alsoaccept: \{ minecraft: \["1\.21"\]/),
      expect.stringMatching(/^8 forged has no fabric release .* only forge.*`loader: forge`/),
      expect.stringMatching(/^9 bounded .* only 2\.0.*`maxversion`/),
      expect.stringMatching(/^10 pinned has no release .*Did you mean "pinned-2\.0\.jar"/),
      expect.stringMatching(new RegExp(`^11 There is no mod missing on ${site}`)),
    ])
    expect(project.has('packmaker.lock.json')).toBe(false)
  })
})

test("a bare slug is CurseForge's, and without a key the error offers both fixes", async () => {
  const { modrinth, curseforge, project: create } = await createWorld()
  await modrinth.add('jei')
  await curseforge.add('jei', { project: { classId: 4471 } })
  const mod = await curseforge.add('jei')
  const project = create('minecraft: 1.21.1\nfabric: latest\nmods: [jei]')

  const { code, stderr } = await project.run('lock', { env: { CURSEFORGE_API_KEY: undefined } })
  expect(code).toBe(2)
  expect(stderr).toMatch(/set CURSEFORGE_API_KEY.*sources: \[modrinth\]/)

  await project.ok('lock')
  expect(project.locked().jei.ids).toEqual({
    curseforge: { project: String(mod.projectId), release: String(mod.id) },
  })
  expect(project.text('packmaker.lock.json')).not.toContain('forgecdn')
})

test('sources are asked in order, and curseforgeid or a page address skips the slug lookup', async () => {
  const { modrinth, curseforge, internet, project: create } = await createWorld()
  for (const site of [modrinth, curseforge]) await site.add('both')
  await curseforge.add('second')
  const hidden = await curseforge.add('hidden')
  await modrinth.add('pasted')
  const project = create(
    `minecraft: 1.21.1\nfabric: latest\nsources: [modrinth, curseforge]\nmods:\n  - both\n  - second\n  - c2me: { curseforgeid: ${hidden.projectId} }\n  - https://modrinth.com/mod/pasted?x=1\n`,
  )
  await project.ok('lock')

  expect(Object.values(project.locked()).map(({ slug, source }) => `${slug} ${source}`)).toEqual([
    'both modrinth',
    'c2me curseforge',
    'pasted modrinth',
    'second curseforge',
  ])
  expect(internet.requestsTo('/mods/search')).toHaveLength(1)
})

test('CurseForge: long lists are paged, dates parsed, and withdrawn files skipped', async () => {
  const { curseforge, project: create } = await createWorld()
  const bytes = Buffer.from('jar')
  await curseforge.add('long', { version: '0.1', bytes })
  for (let build = 0; build < 60; build++) await curseforge.add('long', { version: `1.${build}`, bytes })
  await curseforge.add('dated', { version: '1', fields: { fileDate: '2026-01-01T00:00:52.84Z' } })
  await curseforge.add('dated', { version: '2', fields: { fileDate: '2026-01-01T00:00:52.8Z' } })
  await curseforge.add('dated', {
    version: '3',
    fields: { fileDate: '2026-02-01T00:00:00Z', isAvailable: false },
  })
  const project = create('minecraft: 1.21.1\nfabric: latest\nmods: [{ long: { maxversion: "0.9" } }, dated]')
  await project.ok('lock')
  expect(Object.values(project.locked()).map(({ filename }) => filename)).toEqual([
    'dated-1.jar',
    'long-0.1.jar',
  ])
})

test('CurseForge: a file without a loader tag is normal on 1.12.2, and a last resort with a warning later', async () => {
  const { curseforge, project: create } = await createWorld()
  const games = ['1.12.2', '1.20.1']
  await curseforge.add('jei', { version: '1', games, tags: ['Forge'] })
  await curseforge.add('jei', { version: '2', games, tags: [] })
  await curseforge.add('bare', { games, tags: [], fields: { hashes: [] } })
  const [old, recent] = games.map((game) => create(`minecraft: ${game}\nforge: latest\nmods: [jei, bare]`))

  expect((await old.result('lock')).warnings).toEqual([])
  expect(old.locked().jei.filename).toBe('jei-2.jar')
  expect(old.locked().bare.hashes.sha512).toHaveLength(128)
  expect((await recent.result('lock')).warnings.map(({ code }) => code)).toEqual(['NO_LOADER_TAG'])
  expect(recent.locked().jei.filename).toBe('jei-1.jar')
})

test('Modrinth: unknown fields and values are tolerated, and the primary file is taken', async () => {
  const { modrinth, project: create } = await createWorld()
  const { published } = await modrinth.add('odd', {
    fields: { version_type: 'nightly', environment: 'on_the_moon', surprise: [1] },
    project: { server_side: 'perhaps' },
  })
  published.dependencies.push({ dependency_type: 'befriends', project_id: 'nobody' })
  published.files.unshift({
    ...published.files[0],
    filename: 'odd-sources.jar',
    primary: false,
    file_type: 'hologram',
  })
  const project = create(`${FABRIC}mods: [odd]`)
  await project.ok('lock')
  expect(project.locked().odd).toMatchObject({
    filename: 'odd-1.0.0.jar',
    releaseType: 'alpha',
    side: 'both',
  })
})

test('a release without a number is skipped with a warning when there are bounds', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('jade', { version: '15.1' })
  await modrinth.add('jade', { version: 'hotfix' })
  const project = create(`${FABRIC}mods: [{ jade: { minversion: "15.0" } }]`)
  expect((await project.ok('lock')).stderr).toContain('skipped "hotfix"')
  expect(project.locked().jade.version).toBe('15.1')
})

test.each([
  ['mc1.21.1-0.6.13-fabric', '0.6.13'],
  ['mc1.21-0.6.0-beta.2-fabric', '0.6.0'],
  ['0.116.7+1.21.1', '0.116.7'],
  ['jei-1.21.1-neoforge-19.21.0.247.jar', '19.21.0.247'],
  ['[1.21.x] Paxi v1.0 (Forge)', '1.0'],
  ['1.21.1-1.21.1', '1.21.1'],
  ['Xaeros 1.21 build v25', '25'],
  ['for 1.21.1', undefined],
])("the mod's own number in %s is %s", (version, own) => {
  expect(ownVersionOf({ version, gameVersions: ['1.21.1'], files: [{ filename: 'mod.jar' }] })).toBe(own)
})
