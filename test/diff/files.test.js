import { expect, test } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'
import { changingPack, EVERY_CHANGE, summarize } from './releases.js'

function mrpackOf(dependencies, filenames) {
  const files = Object.entries(filenames).map(([project, filename]) => ({
    path: `mods/${filename}`,
    hashes: { sha1: hash('sha1', filename) },
    downloads: [`https://cdn.modrinth.com/data/${project}/versions/x/${filename}`],
  }))
  return zipOf({
    'modrinth.index.json': { formatVersion: 1, game: 'minecraft', name: 'x', dependencies, files },
  })
}

test('bundles, mrpacks, locks and the working tree give the same answer in any pairing', async () => {
  const { project, advance } = await changingPack()
  await project.ok('build mrpack bundle --out-dir old --format tar.gz')
  project.write({ 'old/lock.json': project.text('packmaker.lock.json') })
  await advance()
  await project.ok('build mrpack bundle')
  const between = async (sides) => summarize(await project.result(`diff ${sides}`))

  for (const old of ['old/demo-dev.mrpack', 'old/demo-dev-bundle.tar.gz']) {
    for (const now of ['', ' dist/demo-dev.mrpack', ' dist/demo-dev-bundle.zip'])
      expect(await between(old + now), old + now).toEqual(EVERY_CHANGE)
  }
  const locked = { ...EVERY_CHANGE, updated: ['jei', 'sodium'], files: null }
  expect(await between('old/lock.json packmaker.lock.json')).toEqual(locked)
  expect(await between('old/lock.json dist/demo-dev-bundle.zip')).toEqual(locked)
  expect(await between('old/lock.json dist/demo-dev.mrpack')).toEqual(locked)
  expect((await project.ok('diff dist/demo-dev.mrpack dist/demo-dev-bundle.zip')).stdout).toMatch(
    /^No changes/,
  )

  const { updated } = await project.result(
    'diff old/demo-dev-bundle.tar.gz dist/demo-dev-bundle.zip --changelogs',
  )
  expect(updated.map(({ changelog }) => changelog.length)).toEqual([1, 2, 0])
})

test('two mrpacks need neither a project nor the site', async () => {
  const { project, internet } = await createWorld()
  const folder = project({
    old: await mrpackOf(
      { minecraft: '1.20.1', forge: '47.3.0' },
      { A: 'a-1.20.1-2.0.jar', B: 'b-1.20.1-3.0.jar' },
    ),
    new: await mrpackOf(
      { minecraft: '1.21.1', neoforge: '21.1.1' },
      { A: 'renamed-1.21.1-2.1.jar', B: 'b-1.21.1-2.0.jar' },
    ),
  })
  const result = await folder.result('diff old new --offline')
  expect(internet.requests).toEqual([])
  expect(summarize(result)).toMatchObject({ added: [], removed: [], updated: ['renamed'], downgraded: ['b'] })
  expect(result.minecraft).toEqual({ from: '1.20.1', to: '1.21.1' })
  expect(result.loader).toEqual({
    from: { name: 'forge', version: '47.3.0' },
    to: { name: 'neoforge', version: '21.1.1' },
  })

  internet.intercept(() => reply(503))
  const unnamed = JSON.parse((await folder.ok('diff old new --format json')).stdout)
  expect(unnamed).toMatchObject({ ...result, warnings: [{ code: 'NO_NAMES' }] })
})

test("a site's names and notes stay text in Markdown, and a failed lookup of notes is an error", async () => {
  const { project, modrinth, internet } = await createWorld()
  await modrinth.add('odd', { project: { title: '[x](https://example.org) <img src=x>\n# @everyone' } })
  const pack = project(`${FABRIC}mods: [odd]\n`)
  await pack.ok('lock')
  pack.write({ 'old.json': pack.text('packmaker.lock.json') }).remove('packmaker.lock.json')
  await modrinth.add('odd', {
    version: '2.0_*`',
    fields: { changelog: '![i](https://example.org)\n```\n1. <script>' },
  })
  await pack.ok('lock')
  expect((await pack.ok('diff old.json --format markdown --changelogs')).stdout).toMatchInlineSnapshot(`
    "### Updated

    - [\\[x\\](https://example.org) &#60;img src=x&#62; # @&#8203;everyone](https://modrinth.com/mod/odd) [1.0.0](https://modrinth.com/project/P0000000/version/V0000000) → [2.0\\_\\*\\\`](https://modrinth.com/project/P0000000/version/V0000001)
      > **2.0\\_\\*\\\`**
      >
      > !\\[i\\](https://example.org)
      > \\\`\\\`\\\`
      > 1\\. &#60;script&#62;
    "
  `)

  internet.intercept(() => reply(503))
  expect((await pack.run('diff old.json --changelogs')).code).toBe(3)
  expect((await pack.run('diff old.json --changelogs --offline')).code).toBe(2)
})

test('a file of another kind is refused by name', async () => {
  const folder = (await createWorld()).project({
    'notes.txt': 'hello',
    'icon.png': Buffer.from([0x89, 0x50, 0x4e, 0x47]),
    'mod.jar': await zipOf({ a: 'b' }),
  })
  for (const name of ['notes.txt', 'icon.png', 'mod.jar']) {
    const { code, stderr } = await folder.run(['diff', name, name])
    expect([code, stderr]).toEqual([
      2,
      expect.stringContaining(`${name} is not a lock, a bundle or an .mrpack.`),
    ])
  }
})
