import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { createHttp } from '../../src/net/http.ts'
import { keyHeaders } from '../../src/net/keys.ts'
import { parseMirror } from '../../src/net/mirrors.ts'
import { askedWait } from '../../src/net/retry.ts'
import { createReporter } from '../../src/support/reporter.ts'
import { HANDLED, reply, startInternet } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'

const KEYS = { CURSEFORGE_API_KEY: ' cf-secret\n', MODRINTH_TOKEN: 'mrp_secret' }

async function client(options) {
  const internet = await startInternet()
  const defaults = {
    env: KEYS,
    mirrors: [parseMirror(internet.mirror)],
    timeout: 30_000,
    retries: 2,
    concurrency: 3,
  }
  const http = createHttp({
    ...defaults,
    signal: new AbortController().signal,
    reporter: createReporter(),
    ...options,
  })
  onTestFinished(() => http.close().then(internet.close))
  return { internet, http }
}

test('a key goes only to its own service, also across redirects', async () => {
  const { internet, http } = await client()
  const hops = [
    'api.curseforge.com',
    'edge.forgecdn.net',
    'notforgecdn.net',
    'api.modrinth.com',
    'cdn.modrinth.com',
  ]
  internet.intercept(({ url }) => {
    const next = hops[hops.indexOf(url.host) + 1]
    return next ? reply(302, '', { location: `https://${next}/` }) : 'end'
  })
  expect(await http.text({ url: `https://${hops[0]}/`, headers: { 'x-own': 'mine' } })).toBe('end')
  expect(
    internet.requests.map(({ headers }) =>
      [headers['x-api-key'], headers.authorization, headers['x-own']].join(),
    ),
  ).toEqual(['cf-secret,,mine', 'cf-secret,,', ',,', ',mrp_secret,', ',,'])
  expect(internet.requests[0].headers['user-agent']).toMatch(/^packwright\/\d+\.\d+\.\d+ /)
})

test('over plain HTTP a key goes only to this machine', () => {
  const sentTo = (mirror) =>
    Object.keys(keyHeaders(new URL('https://api.curseforge.com/'), new URL(mirror), KEYS)).length > 0
  expect(
    [
      'http://127.0.0.1:1',
      'http://localhost',
      'https://mirror.example',
      'http://mirror.example',
      'http://127.0.0.1.example',
    ].map(sentTo),
  ).toEqual([true, true, true, false, false])
})

test('passing failures are retried, and refusals are not', async () => {
  const { internet, http } = await client()
  const answers = [
    () => reply(503, '<html>'),
    ({ response }) => response.destroy() && HANDLED,
    () => 'fine',
    () => reply(401, 'bad mrp_secret'),
  ]
  internet.intercept((request) => answers.shift()(request))
  expect(await http.text('https://api.modrinth.com/')).toBe('fine')
  await expect(http.text('https://api.modrinth.com/')).rejects.toMatchObject({
    message: expect.stringContaining('401: bad ***'),
    hint: expect.stringContaining('MODRINTH_TOKEN'),
  })
  expect(internet.requests).toHaveLength(4)
})

test.each([
  [{ 'retry-after': '3' }, 3000],
  [{ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '12' }, 12_000],
  [{ 'x-ratelimit-remaining': '1', 'x-ratelimit-reset': '12' }, undefined],
  [{ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1500000000' }, 0],
])('the headers %j ask for a pause of %s ms', (headers, wait) => {
  expect(askedWait(headers)).toBe(wait)
})

test('a rate limit is waited out, but one of an hour is an error', async () => {
  const { internet, http } = await client({ retries: 1 })
  let opensAt
  internet.intercept(({ url }) => {
    opensAt ??= Date.now() + 900
    const reset = url.pathname === '/hour' ? '3600' : '1'
    return Date.now() >= opensAt && reset === '1'
      ? 'open'
      : reply(429, '', { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset })
  })
  expect(await http.text('https://api.modrinth.com/')).toBe('open')
  await expect(http.text('https://api.modrinth.com/hour')).rejects.toMatchObject({ code: 'RATE_LIMITED' })
  expect(internet.requests).toHaveLength(3)
})

test('no more requests are under way than the bound', async () => {
  const { internet, http } = await client()
  let [open, most] = [0, 0]
  internet.intercept(async () => {
    most = Math.max(most, ++open)
    await new Promise((resolve) => setTimeout(resolve, 20))
    open--
    return 'ok'
  })
  await Promise.all(Array.from({ length: 12 }, () => http.text('https://example.org/')))
  expect(most).toBeLessThanOrEqual(3)
})

test('a silent server times out', async () => {
  const { internet, http } = await client({ timeout: 50, retries: 0 })
  internet.intercept(() => HANDLED)
  await expect(http.text('https://example.org/')).rejects.toMatchObject({ code: 'TIMEOUT', exitCode: 3 })
})

test('a proxy from the environment carries the request', async () => {
  const tunnels = []
  const proxy = createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    const upstream = connect(new URL(internet.origin).port, '127.0.0.1')
    socket
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(socket)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void proxy.close())
  const { internet, http } = await client({ env: { HTTP_PROXY: `http://127.0.0.1:${proxy.address().port}` } })
  internet.serve('https://example.org/file', 'through')
  expect(await http.text('http://app.localhost.invalid/example.org/file')).toBe('through')
  expect(tunnels).toEqual(['app.localhost.invalid:80'])
})

test('a committed file cannot set a mirror or a proxy', async () => {
  const { internet, project: create } = await createWorld()
  const project = create({
    'packmaker.yml': FABRIC,
    '.env':
      'packwright_mirror=https://=http://127.0.0.1:1/\nHTTPS_PROXY=http://127.0.0.1:1\nPACKWRIGHT_JSON=1',
  })
  const { stdout } = await project.ok('lock')
  expect(JSON.parse(stdout).warnings.map(({ code }) => code)).toEqual([
    'IGNORED_VARIABLE',
    'IGNORED_VARIABLE',
  ])
  expect(project.text('packmaker.lock.json')).not.toContain(internet.origin)
})
