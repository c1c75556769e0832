import { describe, expect, test } from 'vitest'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'

const versionsOf = (pack) =>
  Object.fromEntries(Object.values(pack.locked()).map(({ slug, version }) => [slug, version]))

test('update moves pins within the release types, and outdated shows the same without writing', async () => {
  const { modrinth, project } = await createWorld()
  for (const slug of ['a', 'b', 'c']) await modrinth.add(slug)
  const pack = project(`${FABRIC}releasetypes: { mods: [release] }\nmods: [a, b, c@1.0.0]\n`)
  await pack.ok('lock')
  await modrinth.add('library')
  for (const slug of ['a', 'b', 'c']) await modrinth.add(slug, { version: '2.0.0', requires: ['library'] })
  await modrinth.add('a', { version: '3.0.0', type: 'beta' })
  const before = pack.snapshot()

  const { changes, pinned } = await pack.result('outdated')
  expect((await pack.run('outdated --exit-code')).code).toBe(1)
  expect((await pack.result('update --dry-run')).changes).toEqual(changes)
  expect(pinned).toEqual(['c'])
  expect(pack.snapshot()).toEqual(before)

  expect((await pack.ok('update a')).stdout).toMatch(/~ a +1\.0\.0 → 2\.0\.0/)
  expect(versionsOf(pack)).toEqual({ a: '2.0.0', b: '1.0.0', c: '1.0.0', library: '1.0.0' })
  await pack.ok('update', { env: { CI: 'true' } })
  expect(versionsOf(pack)).toMatchObject({ b: '2.0.0', c: '1.0.0' })
  expect((await pack.ok('outdated')).stdout).toContain('Everything is up to date.')
  expect((await pack.run('update nothing')).code).toBe(4)
})

test('update downgrades only when asked', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('a')
  const newest = await modrinth.add('a', { version: '2.0.0' })
  const pack = project(`${FABRIC}mods: [a]\n`)
  await pack.ok('lock')
  newest.published.status = 'unlisted'

  await pack.ok('update')
  expect(versionsOf(pack)).toEqual({ a: '2.0.0' })
  await pack.ok('update --allow-downgrade')
  expect(versionsOf(pack)).toEqual({ a: '1.0.0' })
})

test("update does not downgrade a pin from packmaker's lock either", async () => {
  const { curseforge, project } = await createWorld()
  await curseforge.add('a')
  const { id, projectId, filename } = await curseforge.add('a', { version: '2.0.0', type: 'beta' })
  const pack = project({
    'packmaker.yml': 'minecraft: 1.21.1\nfabric: 0.19.3\nreleasetypes: { mods: [release] }\nmods: [a]\n',
    'packmaker.lock': {
      a: { projectId, fileId: id, fileName: filename, downloadUrl: 'https://example.org/a' },
    },
  })

  expect((await pack.result('update')).changes).toEqual([])
  expect(pack.locked().a.filename).toBe(filename)
})

test('a site that does not answer is an error, never "up to date"', async () => {
  const { modrinth, internet, project } = await createWorld()
  await modrinth.add('a')
  const pack = project(`${FABRIC}mods: [a]\n`)
  await pack.ok('lock')
  internet.intercept((request, next) => (request.url.pathname.endsWith('/version') ? reply(503) : next()))

  for (const command of ['outdated', 'update', 'outdated --offline']) {
    expect(await pack.run(command), command).toMatchObject({ code: 3, stdout: '' })
  }
})

test('outdated --minecraft lists every blocker, also among the dependencies to come', async () => {
  const { modrinth, project } = await createWorld()
  const moved = { version: '2.0.0', games: ['1.21.4'] }
  await modrinth.add('old-library')
  await modrinth.add('new-library')
  await modrinth.add('ready', { requires: ['old-library'] })
  await modrinth.add('ready', { ...moved, requires: ['new-library'] })
  for (const slug of ['stuck', 'left', 'pinned', 'extra']) await modrinth.add(slug)
  await modrinth.add('left', { ...moved, loaders: ['neoforge'] })
  await modrinth.add('pinned', moved)
  const pack = project({
    'packmaker.yml': `${FABRIC}mods: [ready, stuck, left, pinned@1.0.0, own: { path: own.jar }]\nvariants:\n  big: { mods: [extra] }\n`,
    'own.jar': 'own',
  })
  await pack.ok('lock')
  const before = pack.snapshot()

  const { code, stdout } = await pack.run('outdated --minecraft 1.21.4')

  expect(code).toBe(1)
  expect(stdout).toBe(`x extra        has no release for it (variant big)
x left         has no release for it
x new-library  has no release for it (needed by ready)
x pinned       is pinned, but 2.0.0 would fit
x stuck        has no release for it
? own          is a path: entry
Minecraft 1.21.4: 2 ready, 5 blocking, 1 to check by hand.
`)
  expect(pack.snapshot()).toEqual(before)
  expect((await pack.run('outdated --minecraft 1.21.44')).code).toBe(4)
})

describe.each([
  ['modrinth', { loaders: ['neoforge'] }],
  ['curseforge', { tags: ['NeoForge'] }],
])('300 mods on %s', (site, otherLoader) => {
  test('take at most 20 requests to check, to check for another game version, and to update', async () => {
    const world = await createWorld()
    const publish = (slug, options = {}) =>
      world[site].add(slug, { bytes: Buffer.from(JSON.stringify([slug, options])), ...options })
    const slugs = Array.from({ length: 300 }, (_, index) => `mod-${index}`)
    const [listed, libraries] = [slugs.slice(0, 270), slugs.slice(270)]
    // Six chains of five libraries each.
    const requiresOf = (index) =>
      index < 270 ? [libraries[index % 6]] : index < 294 ? [slugs[index + 6]] : []
    for (const [index, slug] of slugs.entries()) await publish(slug, { requires: requiresOf(index) })
    const pack = world.project(`${FABRIC.replace('modrinth', site)}mods: [${listed.join(', ')}]\n`)
    await pack.ok('lock')
    for (const [index, slug] of slugs.entries()) {
      const requires = requiresOf(index)
      await publish(slug, { version: '2.0.0', requires })
      if (index % 3 > 0)
        await publish(slug, {
          version: '3.0.0',
          games: ['1.21.4'],
          requires,
          ...(index % 3 > 1 && otherLoader),
        })
    }
    const counted = async (command) => {
      world.internet.forget()
      const { stdout } = await pack.run(`${command} --json`)
      expect(world.internet.requests.length, command).toBeLessThanOrEqual(20)
      return JSON.parse(stdout)
    }

    expect((await counted('outdated')).changes).toHaveLength(300)
    expect((await counted('outdated --minecraft 1.21.4')).blockers).toHaveLength(200)
    expect((await counted('update')).changes).toHaveLength(300)
  })
})
