import { expect, test } from 'vitest'
import { reply } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'
import { rehearse } from './scenes.js'
import { failuresOf, PATIENCE, sample } from './seed.js'
import { inject, pointsOf } from './server.js'

/** The hosts that may see each key. */
const OWNERS = {
  CURSEFORGE_API_KEY: /^(api\.curseforge\.com|\w+\.forgecdn\.net)$/,
  CURSEFORGE_TOKEN: /^minecraft\.curseforge\.com$/,
  MODRINTH_TOKEN: /^api\.modrinth\.com$/,
  GITHUB_TOKEN: /^(api|uploads)\.github\.com$/,
  AWS_SESSION_TOKEN: /\.amazonaws\.com$/,
  AWS_SECRET_ACCESS_KEY: /^$/,
}

const NAMES = ['lock', 'lock of plugins', 'build', 'publish']

const spellings = (key) => [key, encodeURIComponent(key), key.replaceAll('/', '\\/')]

const keysIn = (text, env) =>
  Object.keys(OWNERS).filter((name) => spellings(env[name]).some((spelling) => text.includes(spelling)))

const textOf = ({ url, headers, body }) => `${url.href} ${Object.values(headers)} ${body}`

const keyedPoints = (scene) =>
  pointsOf(scene).filter(({ request }) => keysIn(textOf(request), scene.finished.env).length > 0)

function expectKeysAtHome({ internet, env }) {
  const strays = internet.requests.flatMap((request) =>
    keysIn(textOf(request), env).flatMap((name) =>
      OWNERS[name].test(request.url.host) ? [] : `${name} at ${request.url.host}`,
    ),
  )
  expect(strays, `Sent ${strays}`).toEqual([])
}

function expectKeysUnwritten({ folder, env }) {
  const leaks = folder.list().filter((path) => keysIn(folder.text(path), env).length > 0)
  expect(leaks, `A key is in ${leaks}`).toEqual([])
}

/** What a careless service or proxy does with the headers that it got. */
const ECHOES = {
  'a refusal': ({ headers }) => reply(401, JSON.stringify(headers).replaceAll('/', '\\/')),
  'an address': ({ url, headers }) =>
    reply(307, '', { location: `${url.origin}/denied/${encodeURIComponent(Object.values(headers))}` }),
}

test.for(NAMES)('%s gives no key to the host that it is redirected to', PATIENCE, async (name) => {
  const scene = await rehearse(name)
  expectKeysAtHome(scene.finished)
  expectKeysUnwritten(scene.finished)
  const cases = keyedPoints(scene).map((point) => [
    point.key.slice(0, 120),
    async () => {
      const stage = await scene.again()
      inject(stage.internet, point, {
        answer: () => reply(307, '', { location: 'https://elsewhere.example/' }),
      })
      await stage.run().catch((error) => expect(error.exitCode, error.stack).toBeGreaterThan(1))
      expect(stage.internet.requestsTo('elsewhere.example')).not.toEqual([])
      expectKeysAtHome(stage)
    },
  ])
  expect(await failuresOf(sample(cases, 6), 4)).toEqual([])
})

test.for(['lock', 'publish'])('%s shows no key that a service echoes', PATIENCE, async (name) => {
  const scene = await rehearse(name)
  const byHost = new Map(keyedPoints(scene).map((point) => [point.request.url.host, point]))
  const cases = [...byHost].flatMap(([host, point]) =>
    Object.entries(ECHOES).map(([title, answer]) => [
      `${title} from ${host}`,
      async () => {
        const stage = await scene.again()
        inject(stage.internet, point, { answer }, true)
        stage.internet.intercept((request, next) =>
          request.url.pathname.startsWith('/denied/') ? reply(400) : next(),
        )
        const { code, stdout, stderr } = await stage.spawn({}, '-v', '--log-file', 'run.log')
        expect(code, stderr).toBeGreaterThan(1)
        expect(keysIn(stdout + stderr, stage.env), stderr).toEqual([])
        expectKeysUnwritten(stage)
      },
    ]),
  )
  expect(await failuresOf(sample(cases, 3), 3)).toEqual([])
})

test(
  'an echoed key is hidden also in the errors and events of the library, and in build.json',
  PATIENCE,
  async () => {
    const scene = await rehearse('build')
    const stage = await scene.again()
    const hosts = ['shared.s3.us-east-1.amazonaws.com', 'api.curseforge.com']
    stage.internet.intercept((request, next) => {
      if (request.url.pathname.startsWith('/denied/')) return reply(400)
      return hosts.includes(request.url.host) ? ECHOES['an address'](request) : next()
    })
    const events = []
    const options = { remoteStore: 's3://shared', onEvent: (event) => events.push(event) }
    const error = await stage.run(options).catch((reason) => reason)
    expect(error.message).toContain('***')
    hosts.pop()
    await stage.run(options)
    expect(stage.folder.text('project/dist/build.json')).toContain('***')
    expect(keysIn(JSON.stringify([error, error.stack, events]), stage.env)).toEqual([])
    expectKeysUnwritten(stage)
  },
)

test('no key can be expanded into a pack', async () => {
  const { project } = await createWorld()
  for (const name of Object.keys(OWNERS)) {
    const pack = project(`${FABRIC}title: \${${name}}`)
    const { code, stderr } = await pack.run('build mrpack', { env: { [name]: 'the-value' } })
    expect([code, stderr, pack.has('dist')]).toEqual([2, expect.stringContaining(`${name} is a key`), false])
  }
})
