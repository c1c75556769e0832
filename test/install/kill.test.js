import { cpSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { install } from '../../src/operations/install.ts'
import { tempFolder } from '../support/folders.js'
import { demoPack, gameFiles } from './support.js'

const PRELOAD = fileURLToPath(new URL('kill-at.cjs', import.meta.url))

/** A played-in 1.0.0, and the means to run a command on a copy of it until it is killed. */
async function playedIn() {
  const { project, advance, game, cache } = await demoPack()
  project.write({ 'files/was-file': 'file', 'files/was-folder/inner.txt': 'inner' })
  await project.ok(`install --into ${game.root} --side server`)
  game.write({ 'world/level.dat': 'level', 'world/region/r.0.0.mca': 'chunks', 'mods/own.jar': 'own' })
  game.write({ 'config/changed.txt': 'edited' })
  advance()
  for (const path of ['files/was-file', 'files/was-folder']) project.remove(path)
  for (let n = 0; n < 6; n++) project.write({ [`files/config/new-${n}.txt`]: `new ${n}` })
  project.write({ 'files/was-file/inner.txt': 'inner', 'files/was-folder': 'file' })
  await project.ok('build bundle')

  async function killed(command, at, from = game) {
    const copy = tempFolder()
    cpSync(from.root, copy.root, { recursive: true })
    const env = {
      NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`,
      KILL_IN: copy.root,
      KILL_AT: String(at),
    }
    const { signal, stderr } = await project.run(`${command} --into ${copy.root}`, { env })
    return { copy, signal, changes: Number(stderr.match(/changes: (\d+)/)?.[1]) }
  }
  const installInto = (folder, options) =>
    install({ workdir: project.root, cacheDir: cache.root, offline: true, into: folder.root, ...options })
  return { game, killed, installInto }
}

const BUNDLE = 'dist/demo-2.0.0-bundle.zip'

test('killed at 50 seeded points, the next run leaves exactly the old or the new pack', async () => {
  const { game, killed, installInto } = await playedIn()
  const whole = await killed(`install ${BUNDLE}`, 0)
  const packs = { '1.0.0': gameFiles(game), '2.0.0': gameFiles(whole.copy) }
  const all = Array.from({ length: whole.changes }, (_, n) => n + 1)
  const [points] = fc.sample(fc.shuffledSubarray(all, { minLength: 50, maxLength: 50 }), {
    seed: 5,
    numRuns: 1,
  })
  const outcomes = new Set()

  for (const at of points) {
    const { copy, signal } = await killed(`install ${BUNDLE}`, at)
    expect(signal).toBe('SIGKILL')
    const wasMixed = !Object.values(packs).some(
      (pack) => JSON.stringify(pack) === JSON.stringify(gameFiles(copy)),
    )
    // This run has no pack and an empty store, so it can only finish or forget the killed one.
    await expect(installInto(copy, { from: 'none.zip', cacheDir: tempFolder().root })).rejects.toThrow(
      'none.zip',
    )
    const { version } = copy.json('.packwright/install.json').current
    expect(gameFiles(copy), `killed at ${at}`).toEqual(packs[version])
    expect(copy.text('world/region/r.0.0.mca')).toBe('chunks')
    outcomes.add(wasMixed ? 'mended' : version)

    await installInto(copy, { from: BUNDLE })
    expect(gameFiles(copy), `killed at ${at}`).toEqual(packs['2.0.0'])
    expect(copy.list('.packwright').filter((path) => !path.endsWith('.json'))).toEqual([
      'backups/1/config/changed.txt',
    ])
    expect(copy.text('.packwright/backups/1/config/changed.txt')).toBe('edited')
  }
  expect([...outcomes].sort()).toEqual(['1.0.0', '2.0.0', 'mended'])
})

test('a rollback that is killed and repeated does not undo itself, and keeps edits made in between', async () => {
  const { killed, installInto } = await playedIn()
  const { copy: updated } = await killed(`install ${BUNDLE}`, 0)
  const whole = await killed('install --rollback', 0, updated)
  // Past the middle it is removing files, and has rewritten none.
  const { copy } = await killed('install --rollback', Math.round(whole.changes * 0.6), updated)
  expect(copy.text('config/changed.txt')).toBe('new')
  copy.write({ 'config/changed.txt': 'edited after the kill' })

  expect(await installInto(copy, { rollback: true, dryRun: true })).toMatchObject({ changed: true })
  expect(copy.has('.packwright/journal.json')).toBe(true)
  expect(await installInto(copy, { rollback: true })).toMatchObject({ version: '1.0.0', recovered: true })
  expect(gameFiles(copy)).toEqual(gameFiles(whole.copy))
  expect(copy.text('.packwright/backups/2/config/changed.txt')).toBe('edited after the kill')
})
