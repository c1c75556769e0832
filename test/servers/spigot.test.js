import { expect, test } from 'vitest'
import { errorOf } from '../install/support.js'
import { codesOf, serverWorld } from './support.js'

test('a pin is found on a later page, and its name tells its type', async () => {
  const { spigot, internet, plugins } = await serverWorld()
  const { bytes } = await spigot.add(77, { version: '1.0 BETA', name: '⭐ Better Chat ⭐ [1.21]' })
  for (let i = 0; i < 100; i++) await spigot.add(77, { version: `2.${i}`, bytes: Buffer.from('newer') })
  const project = plugins('spigot:77@1.0 BETA')
  await project.ok('lock')
  expect(project.locked()[77]).toMatchObject({
    path: 'plugins/Better-Chat-1.0-BETA.jar',
    releaseType: 'beta',
    size: bytes.length,
  })
  expect(internet.requestsTo('/77/versions?')).toHaveLength(2)
})

test('a locked version still builds after the author published a newer one', async () => {
  const { spigot, plugins } = await serverWorld()
  const { bytes } = await spigot.add(77)
  const project = plugins('spigot:77')
  await project.ok('lock')
  await spigot.add(77, { version: '2.0.0' })
  await project.ok('clean cache')
  expect(codesOf(await project.result('build server'))).toContain('OLD_SPIGOT_VERSION')
  expect((await project.zip('dist/demo-1.0.0-server.zip')).files.get('plugins/Plugin-77-1.0.0.jar')).toEqual(
    bytes,
  )
})

test('a file that Modrinth has too is linked from there', async () => {
  const { spigot, modrinth, plugins } = await serverWorld()
  const { url } = await modrinth.add('chat', { bytes: (await spigot.add(77)).bytes })
  const project = plugins('spigot:77')
  await project.ok('lock')
  expect(project.locked()[77].url).toBe(url)
})

test.for([
  [{ premium: true }, 'PREMIUM_RESOURCE', 'path:'],
  [
    { file: { type: 'external', externalUrl: 'https://modrinth.com/plugin/chat' } },
    'NOT_A_FILE',
    'modrinth:chat',
  ],
])('%j says what to list instead', async ([fields, code, hint]) => {
  const { spigot, plugins } = await serverWorld()
  await spigot.add(77, fields)
  expect(await errorOf(plugins('spigot:77'), 'lock')).toMatchObject({
    code,
    hint: expect.stringContaining(hint),
  })
})

test('a name without its number is not guessed', async () => {
  const { spigot, plugins } = await serverWorld()
  await spigot.add(77, { name: 'chat' })
  expect(await errorOf(plugins('spigot:chat'), 'lock')).toMatchObject({ code: 'NO_SUCH_PROJECT' })
})
