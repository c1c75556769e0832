import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { reply } from '../support/internet.js'
import { READER_TOKEN } from '../support/services/github-releases.js'
import { FABRIC } from '../support/world.js'
import { serverWorld, versionsOf } from './support.js'

const WITH_TOKEN = { env: { GITHUB_TOKEN: READER_TOKEN } }

test('later pages are read only when the first has nothing that fits', async () => {
  const { github, internet, plugins } = await serverWorld()
  await github.add('team/chat', { tag: 'v1.0.0' })
  for (let i = 0; i < 100; i++)
    await github.add('team/chat', { tag: `v2.0.0-nightly.${i}`, prerelease: true })
  await github.add('team/chat', { tag: 'v3.0.0', draft: true })
  const lock = async (release) => {
    internet.forget()
    const project = plugins(`github:team/chat@${release}`)
    await project.ok('lock')
    const { version, releaseType } = project.locked()['team/chat']
    return [version, releaseType, internet.requestsTo('page=2').length]
  }
  expect(await lock('latest')).toEqual(['v2.0.0-nightly.99', 'alpha', 0])
  expect(await lock('latest-beta')).toEqual(['v1.0.0', 'release', 1])
  expect(await lock('v1.0.0')).toEqual(['v1.0.0', 'release', 0])
})

test('several jars are an error whose hint works, also for a later release', async () => {
  const { github, plugins } = await serverWorld()
  const publish = (version) =>
    github.add('team/suite', {
      tag: version,
      files: [`Suite-${version}.jar`, `Suite-${version}-sources.jar`, `SuiteChat-${version}.jar`],
    })
  await publish('2.1')
  const { exit, code, message, hint } = await errorOf(plugins('github:team/suite'), 'lock')
  expect({ exit, code }).toEqual({ exit: 2, code: 'AMBIGUOUS_ASSET' })
  expect(message).toContain('Suite-2.1.jar, SuiteChat-2.1.jar.')

  await publish('2.2')
  const project = plugins(
    `github:team/suite: { ${hint.match(/`(.*)`/)[1]} }`,
    'github:suite-chat: { id: team/suite, asset: "suitechat-*" }',
  )
  await project.ok('lock')
  expect(Object.values(project.locked()).map(({ path }) => path)).toEqual([
    'plugins/SuiteChat-2.2.jar',
    'plugins/Suite-2.2.jar',
  ])
})

test.for([
  ['Suite*', 'could be meant: Suite.jar, SuiteChat.jar.'],
  ['Other-*.jar', 'has no file named "Other-*.jar". v1.0.0 has Suite.jar, SuiteChat.jar.'],
])('asset: %s names what there is', async ([asset, message]) => {
  const { github, plugins } = await serverWorld()
  await github.add('team/suite', { files: ['Suite.jar', 'SuiteChat.jar'] })
  expect((await errorOf(plugins(`github:team/suite: { asset: "${asset}" }`), 'lock')).message).toContain(
    message,
  )
})

test('a mod is linked in an mrpack, past its source jar and checksums', async () => {
  const { github, project } = await serverWorld()
  const { url } = await github.add('team/hud', {
    files: ['hud.jar', 'hud-sources.jar', 'hud.jar.sha256', 'docs.zip'],
  })
  const pack = project(`${FABRIC}mods: [github:team/hud]`)
  await pack.ok('build mrpack')
  const { files } = (await pack.zip('dist/demo-1.0.0.mrpack')).json('modrinth.index.json')
  expect(files).toMatchObject([{ path: 'mods/hud.jar', downloads: [url] }])
})

test('a private repository is embedded, and its token goes to the API alone', async () => {
  const { github, internet, plugins } = await serverWorld()
  github.repository('team/secret', { private: true })
  const { bytes } = await github.add('team/secret', { files: ['secret.jar'] })
  const project = plugins('github:team/secret')
  expect(await errorOf(project, 'lock')).toMatchObject({ code: 'NO_SUCH_PROJECT' })
  await project.ok('lock', WITH_TOKEN)
  expect((await errorOf(project, 'build server')).hint).toContain('GITHUB_TOKEN')

  await project.ok('build server', WITH_TOKEN)
  expect((await project.zip('dist/demo-1.0.0-server.zip')).files.get('plugins/secret.jar')).toEqual(bytes)
  const hosts = internet.requests.filter(({ headers }) => headers.authorization).map(({ url }) => url.host)
  expect([...new Set(hosts)]).toEqual(['api.github.com'])
  expect(project.text('packmaker.lock.json')).not.toContain(READER_TOKEN)
})

test('the hourly limit is not waited out, and points to the token', async () => {
  const { internet, plugins } = await serverWorld()
  const reset = Math.floor(Date.now() / 1000) + 3000
  internet.route('GET api.github.com/*', () =>
    reply(403, {}, { 'x-ratelimit-remaining': 0, 'x-ratelimit-reset': reset }),
  )
  const error = await errorOf(plugins('github:team/chat'), 'lock', { env: { PACKWRIGHT_RETRIES: '2' } })
  expect(error).toMatchObject({
    exit: 3,
    code: 'RATE_LIMITED',
    hint: expect.stringContaining('GITHUB_TOKEN'),
  })
  expect(internet.requestsTo('api.github.com')).toHaveLength(1)
})

test('a tag may hold a slash', async () => {
  const { github, plugins } = await serverWorld()
  await github.add('team/chat', { tag: 'paper/1.0', files: ['chat.jar'] })
  await github.add('team/chat', { tag: 'paper/2.0', files: ['chat.jar'] })
  const project = plugins('https://github.com/team/chat/releases/tag/paper%2F1.0')
  await project.ok('lock')
  expect(versionsOf(project)).toEqual({ 'team/chat': 'paper/1.0' })
})
