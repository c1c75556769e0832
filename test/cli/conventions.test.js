import { existsSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { expect, test } from 'vitest'
import { HANDLED } from '../support/internet.js'
import { createWorld, FABRIC } from '../support/world.js'

test('--version, version and the prepared --help agree with the program', async () => {
  const project = (await createWorld()).project()
  const { version } = await project.result('version')
  expect((await project.ok('--version')).stdout).toBe(`${version}\n`)
  expect((await project.ok('--help')).stdout).toBe((await project.ok('help')).stdout)
})

test.each([
  ['biuld', /Unknown command.*Did you mean build/s],
  ['build mrpak', /no target "mrpak".*Did you mean "mrpack"/s],
  ['build --format rar', /Choose from: zip, tar.gz, 7z, dir/],
  ['build -j many', /whole number/],
  ['build --mirror nonsense', /not a mirror rule/],
  ['build -w nowhere', /There is no folder/],
  ['build --file other.yml', /There is no other.yml/],
])('%s is exit 2, in text and in JSON', async (command, message) => {
  const project = (await createWorld()).project(FABRIC)
  const { code, stdout, stderr } = await project.run(`${command} --json`)
  expect(code).toBe(2)
  expect(stderr).toMatch(message)
  expect(JSON.parse(stdout).error).toMatchObject({
    code: expect.any(String),
    message: expect.any(String),
    hint: expect.any(String),
  })
})

test('the paths that a person is shown lead somewhere from where that person is', async () => {
  const here = (await createWorld()).project({ 'packs/demo/packmaker.yml': FABRIC })
  const [artifact] = (await here.ok('build mrpack --workdir packs/demo')).stdout.match(/\S+\.mrpack/)
  expect(here.has(artifact)).toBe(true)
  const [, page] = (await here.run('publish --workdir packs/demo')).stderr.match(/hint: (.+publishing\.md)/)
  expect([isAbsolute(page), existsSync(page)]).toEqual([true, true])
})

test('a flag beats its variable, which beats packmaker.conf', async () => {
  const project = (await createWorld()).project({
    'packmaker.yml': FABRIC,
    'packmaker.conf': '[locations]\ncache = from-conf\n',
  })
  await project.ok('build mrpack', { env: { PACKWRIGHT_CACHE_DIR: undefined } })
  await project.ok('build mrpack', { env: { PACKWRIGHT_CACHE_DIR: 'from-variable' } })
  await project.ok('build mrpack --cache-dir from-flag', { env: { PACKWRIGHT_CACHE_DIR: 'unused' } })
  expect(['from-conf', 'from-variable', 'from-flag', 'unused'].map(project.has)).toEqual([
    true,
    true,
    true,
    false,
  ])
})

test('logs go to stderr or a file, as text or JSON, coloured only on request', async () => {
  const project = (await createWorld()).project(`${FABRIC}titel: x\n`)
  const isColoured = async (flags, env) =>
    (await project.ok(`lock${flags}`, { env })).stderr.includes('\x1b[')
  expect([
    await isColoured(''),
    await isColoured('', { FORCE_COLOR: '1' }),
    await isColoured(' --color always', { NO_COLOR: '1' }),
  ]).toEqual([false, true, true])

  expect((await project.ok('lock --log-format json --log-output file --log-file logs/run.log')).stderr).toBe(
    '',
  )
  expect(project.json('logs/run.log')).toMatchObject({ level: 'warn', code: 'UNKNOWN_KEY', at: { line: 7 } })
  expect((await project.ok('lock --log-level error')).stderr).toBe('')
})

test.skipIf(process.platform === 'win32')(
  'an interrupted build exits 130 and leaves nothing behind',
  async () => {
    const { modrinth, internet, cache, project: create } = await createWorld()
    const { url } = await modrinth.add('slow')
    const project = create(`${FABRIC}mods: [slow]`)
    internet.intercept((request, next) => {
      if (request.url.href !== url) return next()
      request.response.write('PK', () => running.child.kill('SIGINT'))
      return HANDLED
    })
    const running = project.run('build bundle')
    expect((await running).code).toBe(130)
    expect([project.has('dist'), cache.list('tmp')]).toEqual([false, []])
  },
)
