import { expect, test } from 'vitest'
import { tempFolder } from '../support/folders.js'
import { reply } from '../support/internet.js'
import { startS3 } from '../support/services/s3.js'
import { builtPack, objectOf } from './packs.js'

/** A built pack whose store was pushed, and a way to build it again on an empty machine. */
async function pushedPack() {
  const [world, s3] = [await builtPack(), await startS3()]
  const { project, internet } = world
  const env = { ...s3.env, PACKWRIGHT_REMOTE_STORE: 's3://packs/shared' }
  const pushed = await project.result('cache push', { env })
  const artifact = 'dist/demo-1.0.0-server-full.zip'
  const expected = project.bytes(artifact)
  async function buildElsewhere(more) {
    project.remove('dist')
    internet.forget()
    const report = await project.result('build', {
      env: { ...env, PACKWRIGHT_CACHE_DIR: tempFolder().root, ...more },
    })
    expect(project.bytes(artifact)).toEqual(expected)
    return report.warnings.filter(({ code }) => code.startsWith('REMOTE_'))
  }
  return { ...world, s3, env, pushed, buildElsewhere }
}

test('with the origins off, an empty machine without keys builds from the bucket', async () => {
  const { internet, s3, pushed, buildElsewhere } = await pushedPack()
  expect(pushed.pushed).toHaveLength(2)
  internet.intercept(() => reply(503))

  expect(await buildElsewhere({ CURSEFORGE_API_KEY: undefined })).toEqual([])
  expect(internet.requests).toEqual([])
  expect(s3.requests.filter(({ headers }) => !/^AWS4-HMAC-SHA256 /.test(headers.authorization))).toEqual([])
})

test('a second push uploads nothing', async () => {
  const { project, s3, env } = await pushedPack()
  s3.written()
  expect(await project.result('cache push', { env })).toMatchObject({ pushed: [], present: 2 })
  expect(await project.result('cache push --force --dry-run', { env })).toMatchObject({ present: 0 })
  expect(s3.written()).toEqual([])
})

test("a store's folder behind a web server is a read-only remote store", async () => {
  const { internet, cache, project, buildElsewhere } = await pushedPack()
  internet.route('GET store.example/shared/*', (_, key) => (cache.has(key) ? cache.bytes(key) : undefined))
  const env = { PACKWRIGHT_REMOTE_STORE: 'https://store.example/shared/' }

  expect(await buildElsewhere(env)).toEqual([])
  expect(
    internet.requests.filter(({ url, headers }) => url.host !== 'store.example' || headers.authorization),
  ).toEqual([])
  expect(await project.run('cache push', { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('read-only'),
  })
})

test('a damaged object is refused for the origin, and a forced push replaces it', async () => {
  const { internet, s3, project, env, create, buildElsewhere } = await pushedPack()
  await s3.put(`shared/${objectOf(create)}`, Buffer.alloc(create.bytes.length))

  expect(await buildElsewhere()).toMatchObject([{ code: 'REMOTE_OBJECT_DAMAGED' }])
  expect(internet.requests.map(({ url }) => url.href)).toEqual([create.url])
  await project.ok('cache push --force', { env })
  expect(await buildElsewhere()).toEqual([])
})

test('a wrong key or a server that is down costs one warning', async () => {
  const { s3, project, env, buildElsewhere } = await pushedPack()
  const wrong = { AWS_SECRET_ACCESS_KEY: 'not the secret' }
  expect(await buildElsewhere(wrong)).toMatchObject([
    { code: 'REMOTE_STORE_FAILED', message: expect.stringContaining('403') },
  ])
  expect((await project.run('cache push', { env: { ...env, ...wrong } })).code).toBe(3)
  await s3.close()
  expect(await buildElsewhere()).toMatchObject([{ code: 'REMOTE_STORE_FAILED' }])
})

test("Amazon's own address follows from bucket and region", async () => {
  const { project, internet } = await builtPack()
  const env = {
    AWS_ACCESS_KEY_ID: 'id',
    AWS_SECRET_ACCESS_KEY: 'secret',
    AWS_SESSION_TOKEN: 'session',
    AWS_REGION: 'eu-west-1',
  }
  internet.forget()
  await project.ok('cache push --dry-run --remote-store s3://packs/a', { env })
  const [{ url, headers }] = internet.requests
  expect(url.href).toMatch(/^https:\/\/packs\.s3\.eu-west-1\.amazonaws\.com\/a\/objects\//)
  expect(headers).toMatchObject({
    authorization: expect.stringContaining('/eu-west-1/s3/'),
    'x-amz-security-token': 'session',
  })
})

test('bad settings are refused before any request', async () => {
  const { project, internet } = await builtPack()
  internet.forget()
  const codeOf = async (address, env) =>
    JSON.parse((await project.run(['cache', 'push', '--json', '--remote-store', address], { env })).stdout)
      .error.code
  expect(await codeOf('packs/a')).toBe('INVALID_REMOTE_STORE')
  expect(await codeOf('s3://packs/../a')).toBe('INVALID_BUCKET')
  expect(await codeOf('s3://packs', { AWS_REGION: 'eu west' })).toBe('INVALID_REGION')
  expect(await codeOf('s3://packs')).toBe('MISSING_KEY')
  expect(internet.requests).toEqual([])
})
