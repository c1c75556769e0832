import { statSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { tempFolder } from '../support/folders.js'
import { reply } from '../support/internet.js'
import { createWorld } from '../support/world.js'
import { demoPack, errorOf, FILES, gameFiles, HEAD } from './support.js'

const onUnix = test.skipIf(process.platform === 'win32')

async function installed(flags = '') {
  const pack = await demoPack()
  const install = `install --into ${pack.game.root}`
  await pack.project.ok(`${install} --side server ${flags}`.trim())
  return { ...pack, install }
}

test('installs one side, and a second run changes and asks nothing', async () => {
  const { project, game, mods, install, internet } = await installed()
  expect(Object.keys(gameFiles(game))).toEqual([
    'config/changed.txt',
    'config/same.txt',
    'mods/create-1.0.0.jar',
    'mods/dropped-1.0.0.jar',
    `mods/${mods.jei.filename}`,
    'options.txt',
    'scripts/gone.zs',
  ])
  expect(game.bytes('mods/create-1.0.0.jar')).toEqual(mods.create.bytes)
  expect(internet.requestsTo(mods.sodium.url)).toEqual([])

  const before = game.snapshot()
  internet.forget()
  expect((await project.ok(`${install} --cache-dir ${tempFolder().root}`)).stdout).toContain('is up to date')
  expect(internet.requests).toEqual([])
  expect(game.snapshot()).toEqual(before)
})

test('an update removes what was dropped, and leaves worlds, unmanaged and preserved files', async () => {
  const { project, game, advance, install } = await installed()
  const own = { 'world/level.dat': 'level', 'mods/own.jar': 'own', 'options.txt': 'mine' }
  game.write(own)
  advance()
  project.write({
    'files/world/level.dat': 'other',
    'files/world/region/r.mca': 'x',
    'files/world/datapacks/d.zip': 'd',
  })

  expect(await project.result(install)).toMatchObject({
    version: '2.0.0',
    previousVersion: '1.0.0',
    added: ['mods/added-1.0.0.jar', 'world/datapacks/d.zip'],
    updated: ['config/changed.txt'],
    removed: ['mods/dropped-1.0.0.jar', 'scripts/gone.zs'],
    preserved: ['options.txt', 'world/level.dat', 'world/region/r.mca'],
    backups: [],
  })
  for (const [path, text] of Object.entries(own)) expect(game.text(path)).toBe(text)
  expect([game.has('scripts'), game.has('world/region')]).toEqual([false, false])
})

test('a world that the pack brought stays when the pack drops it', async () => {
  const { project, game } = await demoPack()
  project.write({ 'files/saves/Tutorial/level.dat': 'level' })
  await project.ok(`install --into ${game.root} --side client`)
  project.remove('files/saves')
  await project.ok(`install --into ${game.root}`)
  expect(game.text('saves/Tutorial/level.dat')).toBe('level')
})

test('edited and unmanaged files that give way are kept, and the run says where', async () => {
  const { project, game, advance, install } = await installed()
  const edits = {
    'config/changed.txt': 'a',
    'config/same.txt': 'b',
    'mods/added-1.0.0.jar': 'c',
    'scripts/gone.zs': 'd',
  }
  game.write(edits)
  advance()
  const before = gameFiles(game)
  await project.ok('lock')
  expect(await errorOf(project, `${install} --fail-on-warning`)).toMatchObject({ code: 'WARNINGS' })
  expect(gameFiles(game)).toEqual(before)

  const { stderr } = await project.ok(install)
  for (const [path, text] of Object.entries(edits)) {
    expect(game.text(`.packwright/backups/1/${path}`)).toBe(text)
    expect(stderr).toContain(`.packwright/backups/1/${path}`)
  }
  expect([game.text('config/changed.txt'), game.text('config/same.txt')]).toEqual(['new', 'same'])
})

test('a failed download leaves the folder as it was, or not there', async () => {
  const { project, game, advance, install, internet, mods } = await installed()
  advance()
  const before = game.snapshot()
  internet.intercept((request, next) =>
    request.url.href === mods.added.url ? reply(200, 'other bytes') : next(),
  )
  expect(await errorOf(project, install)).toMatchObject({ exit: 3, code: 'HASH_MISMATCH' })
  expect(game.snapshot()).toEqual(before)
  expect((await project.run('install --into fresh --side server')).code).toBe(3)
  expect(project.has('fresh')).toBe(false)
})

test('--dry-run writes nothing, and exits 1 only when something would change', async () => {
  const { project, game, advance, install } = await installed()
  await project.ok(`${install} --dry-run`)
  advance()
  const before = [game.snapshot(), project.snapshot()]
  const { code, stdout } = await project.run(`${install} --dry-run`)
  expect(code).toBe(1)
  expect(stdout).toMatch(/Would install demo 2.0.0.*\+ mods\/added.*- mods\/dropped/s)
  expect([game.snapshot(), project.snapshot()]).toEqual(before)
})

test('--rollback works offline after a collection, and neither a repair nor another origin uses it up', async () => {
  const { project, game, advance, install } = await installed()
  expect(await errorOf(project, `${install} --rollback`)).toMatchObject({
    exit: 2,
    code: 'NO_PREVIOUS_INSTALL',
  })
  const first = gameFiles(game)
  advance()
  await project.ok(install)
  game.remove('mods/create-1.0.0.jar')
  expect(await project.result(install)).toMatchObject({ added: ['mods/create-1.0.0.jar'] })
  await project.ok('build bundle')
  expect(await project.result(`${install} dist/demo-2.0.0-bundle.zip`)).toMatchObject({ changed: false })
  await project.ok('cache gc --force')

  expect(await project.result(`${install} --rollback --offline`)).toMatchObject({ version: '1.0.0' })
  expect(gameFiles(game)).toEqual(first)
})

test('a damaged object in the store is never installed', async () => {
  const { project, cache, mods } = await installed()
  const { sha512 } = mods.create.hashes
  cache.write({ [`objects/${sha512.slice(0, 2)}/${sha512}`]: 'rot' })
  await project.ok('install --into second --side server')
  expect(project.bytes('second/mods/create-1.0.0.jar')).toEqual(mods.create.bytes)
})

test('the folder remembers its variant', async () => {
  const { modrinth, project: create } = await createWorld()
  await modrinth.add('extra')
  const project = create(`${HEAD}variants: { full: { mods: [extra] } }`)
  await project.ok('install --into game --side server --variant full')
  expect(await project.result('install --into game')).toMatchObject({ variant: 'full', changed: false })
  expect(await project.result('install --into game --variant base')).toMatchObject({
    removed: ['mods/extra-1.0.0.jar'],
  })
})

describe('optional mods', () => {
  async function optionalPack() {
    const { modrinth, project: create } = await createWorld()
    for (const slug of ['base', 'library', 'map']) await modrinth.add(slug)
    await modrinth.add('jade', { requires: ['library'] })
    const project = create(
      `${HEAD}mods: [base, jade: { optional: true }, library: { optional: true, selected: false }, map: { optional: true, selected: false }]`,
    )
    const install = 'install --into game --side client'
    const modsAfter = async (flags, options) => {
      await project.ok(`${install} ${flags}`.trim(), options)
      return project.list('game/mods').map((name) => name.split('-')[0])
    }
    return { project, install, modsAfter }
  }

  test('the choice is remembered, and what a chosen mod requires comes along', async () => {
    const { project, modsAfter } = await optionalPack()
    expect(await modsAfter('')).toEqual(['base', 'jade', 'library'])
    expect(await modsAfter('--without jade --with map')).toEqual(['base', 'map'])
    await project.ok('build bundle mrpack', { env: { VERSION: '2' } })
    expect(await modsAfter('dist/demo-2-bundle.zip')).toEqual(['base', 'map'])
    expect(await modsAfter('dist/demo-2-bundle.zip --with jade')).toEqual(['base', 'jade', 'library', 'map'])
    expect(await modsAfter('dist/demo-2.mrpack --without map')).toEqual(['base', 'jade', 'library'])
  })

  test.each([
    ['--without jad', 'NOT_OPTIONAL', 'Did you mean "jade"'],
    ['--without base', 'NOT_OPTIONAL', 'base'],
    ['--without library', 'STILL_REQUIRED', '--without jade'],
    ['--with jade --without jade', 'USAGE', 'both'],
  ])('%s is refused', async (flags, code, text) => {
    const { project, install } = await optionalPack()
    const error = await errorOf(project, `${install} ${flags}`)
    expect(error).toMatchObject({ exit: 2, code })
    expect(error.message + error.hint).toContain(text)
  })
})

describe('--link', () => {
  onUnix('links jars read-only, and nothing that the game may edit', async () => {
    const { game } = await installed('--link')
    const statOf = (path) => statSync(game.path(path))
    expect(statOf('mods/create-1.0.0.jar')).toMatchObject({ nlink: 2, mode: 0o100444 })
    expect(statOf('config/same.txt')).toMatchObject({ nlink: 1, mode: 0o100644 })
  })

  onUnix('links from the pool when there is one', async () => {
    const pool = tempFolder()
    const { game, mods } = await installed(`--link --pool ${pool.root}`)
    const { sha512 } = mods.create.hashes
    expect(statSync(game.path('mods/create-1.0.0.jar')).ino).toBe(
      statSync(pool.path(`objects/${sha512.slice(0, 2)}/${sha512}`)).ino,
    )
  })
})

describe('refusals', () => {
  test.each([
    ['a file where the pack has a folder', { mods: 'a file' }],
    ['a folder where the pack has a file', { 'config/same.txt/notes': 'mine' }],
  ])('%s', async (_, files) => {
    const { project, game } = await demoPack()
    const before = game.write(files).snapshot()
    expect(await errorOf(project, `install --into ${game.root} --side server`)).toMatchObject({
      exit: 2,
      code: 'IN_THE_WAY',
    })
    expect(game.snapshot()).toEqual(before)
  })

  onUnix('a link that leaves the folder', async () => {
    const [{ project, game }, outside] = [await demoPack(), tempFolder()]
    symlinkSync(outside.root, game.path('mods'))
    expect(await errorOf(project, `install --into ${game.root} --side server`)).toMatchObject({
      code: 'UNSAFE_PATH',
    })
    expect(outside.list()).toEqual([])
  })

  test("the pack's own source folder, and a first install without a side", async () => {
    const project = (await createWorld()).project({ 'packmaker.yml': HEAD + FILES, 'files/options.txt': '' })
    expect(await errorOf(project, 'install --into files --side server')).toMatchObject({
      code: 'FOLDER_IS_SOURCE',
    })
    expect(await errorOf(project, 'install --into game')).toMatchObject({
      exit: 2,
      hint: expect.stringContaining('--side'),
    })
  })

  test('a record from a later Packwright', async () => {
    const { project, game, install } = await installed()
    game.write({ '.packwright/install.json': { installVersion: 2 } })
    expect(await errorOf(project, install)).toMatchObject({ code: 'NEWER_FORMAT' })
  })

  test('a second install while one is under way', async () => {
    const { project, advance, install, internet, mods } = await installed()
    advance()
    let second
    internet.intercept(async (request, next) => {
      if (request.url.href === mods.added.url) second = await errorOf(project, install)
      return next()
    })
    await project.ok(install)
    expect(second).toMatchObject({ exit: 1, code: 'FOLDER_BUSY' })
  })
})
