import { expect, test } from 'vitest'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'
import { expectIntact, expectState, rehearse } from './scenes.js'
import { PATIENCE } from './seed.js'
import { FAULTS } from './server.js'

test.for(['/v2/projects', '/v2/version_files'])(
  'a 404 from %s is a failure, not a list of nothing',
  PATIENCE,
  async (path) => {
    const scene = await rehearse('lock')
    const stage = await scene.again()
    stage.internet.intercept((request, next) => (request.url.pathname === path ? reply(404) : next()))
    await expect(stage.run()).rejects.toMatchObject({ exitCode: 3, code: 'HTTP_404' })
    expectIntact(stage, scene)
  },
)

test("without Modrinth's update route the lock is the same", PATIENCE, async () => {
  const scene = await rehearse('lock')
  const stage = await scene.again()
  stage.internet.route('POST api.modrinth.com/v2/version_files/update', () =>
    reply(404, { error: 'not_found' }),
  )
  await stage.run()
  expect(stage.internet.requestsTo('version_files/update')).toHaveLength(1)
  expectState(stage, scene.after, 'The result')
})

test('an endless reply is cut off at the real limit, in a small heap, and not asked for again', async () => {
  const { internet, project } = await createWorld()
  internet.route('GET api.modrinth.com/v2/projects', (request) =>
    FAULTS['an endless body'].answer(request, async () => []),
  )
  const env = { NODE_OPTIONS: '--max-old-space-size=128', PACKWRIGHT_RETRIES: '4' }
  const { code, stderr } = await project(`${FABRIC}mods: [create]`).run('lock', { env })
  expect([code, stderr]).toEqual([3, expect.stringContaining('sent more than 67108864 bytes')])
  expect(internet.requestsTo('/v2/projects')).toHaveLength(1)
})
