import { describe, expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { hash, jarOf } from '../support/archives.js'
import { reply } from '../support/internet.js'
import { serverWorld, versionsOf } from './support.js'

/** What every site has to do. `publish` adds a version without a hash, and says where its bytes are served. */
const SITES = [
  {
    entry: 'hangar:Chat',
    page: 'https://hangar.papermc.io/Team/Chat',
    api: 'hangar.papermc.io',
    empty: ({ hangar }) => hangar.project('Chat'),
    async publish({ hangar, internet }, version) {
      const url = `https://builds.example.org/${version}/Chat.jar`
      const { bytes } = await hangar.add('Chat', { version, externalUrl: url })
      internet.serve(url, bytes)
      return { url, bytes }
    },
  },
  {
    entry: 'spigot:chat.77',
    page: 'https://www.spigotmc.org/resources/chat.77/updates',
    api: 'api.spiget.org',
    empty: ({ spigot }) => spigot.resource(77),
    publish: ({ spigot }, version) => spigot.add(77, { version, name: '[1.8-1.21] Chat | Fast!' }),
  },
  {
    entry: 'github:team/chat',
    page: 'https://github.com/team/chat/releases',
    api: 'api.github.com',
    empty: ({ github }) => github.repository('team/chat'),
    publish: ({ github }, tag) => github.add('team/chat', { tag, digest: false }),
  },
  {
    entry: 'mcdr:chat',
    page: 'https://mcdreforged.com/en/plugin/chat',
    api: 'raw.githubusercontent.com',
    empty: ({ mcdr }) => mcdr.plugin('chat'),
    publish: ({ mcdr }, version) => mcdr.add('chat', { version, hashed: false }),
  },
]

describe.for(SITES)('$entry', ({ entry, page, api, empty, publish }) => {
  const [source, slug] = entry.split(':')

  test('a missing hash is taken at lock time, and other bytes later are the author’s doing', async () => {
    const world = await serverWorld()
    const { url, bytes } = await publish(world, '1.0.0')
    const project = world.plugins(entry)
    await project.ok('lock')
    expect(project.locked()[slug]).toMatchObject({
      hashedAtLock: true,
      hashes: { sha512: hash('sha512', bytes) },
    })

    world.internet.serve(url, await jarOf('replaced'))
    await project.ok('clean cache')
    const error = await errorOf(project, 'build server-full')
    expect(error).toMatchObject({ exit: 3, hint: expect.stringContaining('The author replaced the file') })
    expect(project.list('dist')).toEqual([])
  })

  test('a web page in place of the file is an error', async () => {
    const world = await serverWorld()
    world.internet.serve((await publish(world, '1.0.0')).url, '<!DOCTYPE html><title>Just a moment</title>')
    const project = world.plugins(entry)
    expect(await errorOf(project, 'lock')).toMatchObject({ code: 'NOT_A_FILE' })
    expect(project.has('packmaker.lock.json')).toBe(false)
  })

  test('a rate limit is waited out, and one that lasts is a failure', async () => {
    const world = await serverWorld()
    await publish(world, '1.0.0')
    let refusals = Number.POSITIVE_INFINITY
    world.internet.intercept(({ url }, next) =>
      url.host === api && refusals-- > 0 ? reply(429, '', { 'retry-after': '0.01' }) : next(),
    )
    const project = world.plugins(entry)
    const patient = { env: { PACKWRIGHT_RETRIES: '2' } }
    expect(await errorOf(project, 'lock', patient)).toMatchObject({ exit: 3, code: 'RATE_LIMITED' })
    refusals = 2
    await project.ok('lock', patient)
    expect(versionsOf(project)).toEqual({ [slug]: '1.0.0' })
  })

  test('no project, no release and no body are three different errors', async () => {
    const world = await serverWorld()
    const project = world.plugins(entry)
    expect(await errorOf(project, 'lock')).toMatchObject({ exit: 4, code: 'NO_SUCH_PROJECT' })
    empty(world)
    expect(await errorOf(project, 'lock')).toMatchObject({
      exit: 4,
      message: expect.stringContaining('has no releases'),
    })
    world.internet.intercept(({ url }, next) => (url.host === api ? reply(200) : next()))
    expect(await errorOf(project, 'lock')).toMatchObject({ exit: 3, code: 'BAD_REPLY' })
  })

  test('search, info, add, outdated and update work', async () => {
    const world = await serverWorld()
    await publish(world, '1.0.0')
    const project = world.plugins()
    expect((await project.ok(`search chat --source ${source}`)).stdout).toContain(slug)
    expect((await project.ok(`info ${entry}`)).stdout).toContain('1.0.0')
    await project.ok(`add ${page}`)
    expect(project.text('packmaker.yml')).toContain(`plugins:\n  - ${entry}\n`)

    await publish(world, '1.1.0')
    expect((await project.run('outdated')).stdout).toMatch(/1\.0\.0.*1\.1\.0/)
    expect(versionsOf(project)).toEqual({ [slug]: '1.0.0' })
    await project.ok('update')
    expect(versionsOf(project)).toEqual({ [slug]: '1.1.0' })
  })
})

test('each site without game versions is warned about once, pinned or not', async () => {
  const { github, spigot, hangar, plugins } = await serverWorld()
  await Promise.all([github.add('team/a'), spigot.add(1), spigot.add(2), hangar.add('Chat')])
  const { warnings } = await plugins('github:team/a@v1.0.0', 'spigot:1', 'spigot:2', 'hangar:Chat').result(
    'lock',
  )
  expect(warnings.map(({ message }) => message)).toEqual(
    ['github', 'spigot'].map((site) => `${site} does not say which game versions its files are for.`),
  )
})
