import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { hash } from '../support/archives.js'
import { HANDLED } from '../support/internet.js'
import { BIN, execute } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'
import { differences, expectIntact, expectRecovery, expectState, rehearse } from './scenes.js'
import { failuresOf, PATIENCE, sample } from './seed.js'
import { halfOfBody, inject, pointsOf } from './server.js'

const isWindows = process.platform === 'win32'
const errorOf = ({ stdout }) => JSON.parse(stdout).error

/** A scene, with the changes that its command makes on disk, numbered from 1. */
async function rehearseProcess(name) {
  const scene = await rehearse(name)
  const stage = await scene.again()
  const { code, stderr } = await stage.spawn()
  expect(code, stderr).toBe(0)
  expectState(stage, scene.after, 'The result')
  const changes = JSON.parse(stderr.match(/^changes: (.*)/m)[1]).map((what, n) => ({ what, at: n + 1 }))
  return { ...scene, changes }
}

/** One of the store's changes, which are alike for every object, and more of those to the user's own files. */
function momentsOf({ changes }, count) {
  const inStore = ({ what }) => / store/.test(what)
  const kinds = new Map(changes.filter(inStore).map((one) => [one.what.split(/[\\/]/, 2).join(), one]))
  return [
    ...sample([...kinds.values()], 1),
    ...sample(
      changes.filter((one) => !inStore(one)),
      count,
    ),
  ]
}

/** After a kill each file is the old one or the new one, and what the build's two lists say is true. */
function expectWholeFiles(stage, { before, after }) {
  const state = stage.state()
  const isNote = (path) => /\.packwright|build\.json|SHA256SUMS/.test(path)
  // A folder cannot be replaced in one step, so it may be away.
  const isAway = (path) => /dist\/.+\//.test(path) && !(path in state)
  const broken = differences(state, before).filter(
    (path) => state[path] !== after[path] && !isNote(path) && !isAway(path),
  )
  expect(broken, `Neither old nor new: ${broken}`).toEqual([])
  const { folder } = stage
  const textOf = (name) => (folder.has(`project/dist/${name}`) ? folder.text(`project/dist/${name}`) : '{}')
  const { artifacts = [] } = JSON.parse(textOf('build.json'))
  const listed = [
    ...artifacts.flatMap(({ sha256, path }) => (sha256 ? [[sha256, path]] : [])),
    ...[...textOf('SHA256SUMS').matchAll(/(\w+) {2}(.*)/g)].map(([, sum, name]) => [sum, `dist/${name}`]),
  ]
  for (const [sum, path] of listed) expect(hash('sha256', folder.bytes(`project/${path}`)), path).toBe(sum)
}

describe
  .skipIf(isWindows)
  .for(['lock', 'build', 'build of folders', 'install', 'install of a server', 'publish'])('%s', (name) => {
  test('is interrupted, killed, or runs out of space at seeded moments', PATIENCE, async () => {
    const scene = await rehearseProcess(name)
    const stopped = (stage, result, code, error) => {
      // Too late to matter.
      if (result.code === 0) return expectState(stage, scene.after, 'The result')
      expect(result.code, result.stderr).toBe(code)
      expect(errorOf(result), result.stderr).toMatchObject(error)
      // A runtime is set up after the pack's files, as a loader's installer has to work in the folder.
      if (/files are in place/.test(errorOf(result).message)) expectWholeFiles(stage, scene)
      else expectIntact(stage, scene)
    }
    const ENDINGS = {
      SIGINT: (stage, result) => stopped(stage, result, 130, { code: 'INTERRUPTED' }),
      SIGKILL(stage, { signal }) {
        expect(signal).toBe('SIGKILL')
        expectWholeFiles(stage, scene)
      },
      ENOSPC: (stage, result) =>
        stopped(stage, result, 1, {
          message: expect.stringContaining('no space left'),
          hint: expect.stringContaining('The disk is full'),
        }),
    }
    const check = (kind, start) => async () => {
      const stage = await scene.again()
      await ENDINGS[kind](stage, await start(stage))
      await expectRecovery(stage, scene)
      if (kind === 'SIGKILL') expect(stage.folder.list('store/tmp')).toEqual([])
    }
    const duringReply = (point, signal) => (stage) => {
      const running = stage.spawn()
      const kill = () => running.child.kill(signal)
      const half = halfOfBody(kill)
      inject(stage.internet, point, {
        async answer(request, next) {
          if ((await half(request, next)) !== HANDLED) kill()
          return HANDLED
        },
      })
      return running
    }

    const cases = [
      ...Object.keys(ENDINGS).flatMap((kind) =>
        momentsOf(scene, 2).map(({ at, what }) => [
          `${kind} at ${at}, ${what}`,
          check(kind, (stage) => stage.spawn({ kind, at })),
        ]),
      ),
      ...['SIGINT', 'SIGKILL'].flatMap((signal) =>
        sample(pointsOf(scene), 1).map((point) => [
          `${signal} during ${point.key.slice(0, 120)}`,
          check(signal, duringReply(point, signal)),
        ]),
      ),
    ]
    expect(await failuresOf(cases, 3)).toEqual([])
  })

  test('reads a read-only store, and says so when it has to write there', PATIENCE, async () => {
    const scene = await rehearse(name)
    const readOnly = ({ folder }) => ({ kind: 'EROFS', at: 1, below: folder.path('store') })
    const cold = await scene.again()
    const refused = await cold.spawn(readOnly(cold))
    expect(refused.code, refused.stderr).toBe(1)
    expect(errorOf(refused)).toMatchObject({
      message: expect.stringContaining(cold.folder.path('store')),
      hint: expect.stringContaining('read-only'),
    })
    expectIntact(cold, scene)

    // These two hash something new, which goes through the store.
    if (name === 'lock' || name === 'publish') return
    const warm = await scene.again()
    warm.env.PACKWRIGHT_CACHE_DIR = scene.finished.folder.path('store')
    const { code, stderr } = await warm.spawn(readOnly(scene.finished))
    expect(code, stderr).toBe(0)
    expectState(warm, scene.after, 'The result')
  })
})

test.skipIf(isWindows).for(['build', 'build of folders'])(
  'a %s that stops at its last rename is undone',
  PATIENCE,
  async (name) => {
    const scene = await rehearseProcess(name)
    const { at } = scene.changes.findLast(({ what }) => what === 'rename project/dist/build.json')
    const refused = await scene.again()
    expect((await refused.spawn({ kind: 'EPERM', at })).code).toBe(1)
    expectIntact(refused, scene)

    const killed = await scene.again()
    expect((await killed.spawn({ kind: 'SIGKILL', at })).signal).toBe('SIGKILL')
    killed.folder.remove('store')
    await expect(killed.run({ offline: true })).rejects.toMatchObject({ code: 'OFFLINE' })
    expectIntact(killed, scene)
  },
)

test.skipIf(!existsSync('/dev/full'))(
  'a log file on a full disk hides neither the result nor an error',
  async () => {
    const project = (await createWorld()).project(FABRIC)
    const failed = await project.run('lock --frozen --json --log-file /dev/full')
    expect([failed.code, errorOf(failed).code]).toEqual([2, 'STALE_LOCK'])
    expect(failed.stderr).toContain('no space left')
    expect(await project.result('lock -v --log-file /dev/full')).toMatchObject({ changed: true })
  },
)

test.skipIf(!existsSync('/dev/full'))(
  'output to a full disk is exit 1, with one line that says so',
  async () => {
    const { env, home } = await createWorld()
    const line = ['-c', 'exec "$@" >/dev/full', 'sh', process.execPath, BIN, 'schema']
    const { code, stderr } = await execute('sh', line, { env, cwd: home.root })
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: .*no space left.*\n$/)])
  },
)
