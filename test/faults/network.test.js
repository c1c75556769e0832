import { expect, test } from 'vitest'
import { LIMITS } from '../../src/support/limits.ts'
import { expectIntact, expectRecovery, expectState, rehearse, SCENES } from './scenes.js'
import { covering, failuresOf, PATIENCE } from './seed.js'
import { FAULTS, inject, isUpload, pointsOf } from './server.js'

// An endless body is cut off in the same way at any size.
Object.assign(LIMITS, { replyBytes: 2 ** 20, downloadBytes: 2 ** 20 })

/** Folders take the same requests as archives. */
const NAMES = Object.keys(SCENES).filter((name) => name !== 'build of folders')

test.for(NAMES)('%s outlives a passing fault, and names a lasting one', PATIENCE, async (name) => {
  const scene = await rehearse(name)

  async function check(point, fault, lasting) {
    const stage = await scene.again()
    const { remove, struck } = inject(stage.internet, point, fault, lasting)
    const error = await stage.run(fault.stalls && { netTimeout: 2 }).then(
      () => undefined,
      (reason) => reason,
    )
    if (!fault.stalls) expect(struck(), 'The request was not made').toBe(true)
    if (!error) return expectState(stage, scene.after, 'The result')
    expect(Boolean(lasting || fault.final || isUpload(point)), `Not retried: ${error.message}`).toBe(true)
    expect(error.exitCode, error.stack).toBe(3)
    expect(error.message).toMatch(fault.cause)
    expect(error.hint).toBeTruthy()
    expectIntact(stage, scene)
    remove()
    await expectRecovery(stage, scene)
  }

  const faults = Object.entries(FAULTS).map(([title, fault]) => ({ title, ...fault }))
  const pairs = pointsOf(scene).flatMap((point) =>
    faults.filter(({ at }) => !at || at(point)).map((fault) => [point, fault]),
  )
  const cases = covering(pairs).flatMap(([point, fault]) =>
    (fault.final && !fault.stalls ? [true] : [false, true]).map((lasting) => [
      `${fault.title}, ${lasting ? 'lasting' : 'once'}, at ${point.key.slice(0, 120)}`,
      () => check(point, fault, lasting),
    ]),
  )
  expect(await failuresOf(cases, 8)).toEqual([])
})
