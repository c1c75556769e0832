import { describe, expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'
import { brief, fabricJar } from './support.js'

/** A pack in which `machines` needs a `corelib` that nothing lists. */
async function brokenPack(more = '', files = {}) {
  const world = await createWorld()
  const bytes = await fabricJar('machines', '1.0.0', { depends: { corelib: '>=2' } })
  const { url } = await world.modrinth.add('machines', { bytes })
  const project = world.project({ 'packmaker.yml': `${FABRIC}mods: [machines]\n${more}`, ...files })
  return { world, project, url }
}

const reportOf = async (project, command = 'check') =>
  JSON.parse((await project.run(`${command} --json`)).stdout)

describe('check', () => {
  test('a finding names both mods, the range, the side and a fix', async () => {
    const { project } = await brokenPack()
    const { code, stdout } = await project.run('check')
    expect(code).toBe(1)
    expect(stdout).toContain('error: machines 1.0.0 needs corelib >=2, which is missing.')
    expect(await reportOf(project)).toEqual({
      ok: false,
      sides: ['client', 'server'],
      jars: 1,
      findings: [
        {
          severity: 'error',
          code: 'MISSING_DEPENDENCY',
          message: 'machines 1.0.0 needs corelib >=2, which is missing.',
          hint: 'Add corelib, or remove machines.',
          mod: 'machines',
          other: 'corelib',
          range: '>=2',
          side: 'both',
          path: 'mods/machines-1.0.0.jar',
        },
      ],
      waived: [],
      warnings: [],
    })
  })

  test('jars in files count, each on its side', async () => {
    const { project } = await brokenPack('files: [{ location: client, clientonly: true }]\n', {
      'client/mods/corelib.jar': await fabricJar('corelib', '2.0.0'),
    })
    const { findings } = await reportOf(project)
    expect(findings.map(brief)).toEqual(['error MISSING_DEPENDENCY machines corelib server'])
    expect(findings[0].hint).toContain('Put mods/corelib.jar on both sides')
    await project.ok('check --side client')
  })

  test("the pack's overrides are obeyed", async () => {
    const { project } = await brokenPack('files: [{ location: overrides }]\n', {
      'overrides/config/fabric_loader_dependencies.json': {
        version: 1,
        overrides: { machines: { '-depends': { corelib: '*' } } },
      },
    })
    expect((await project.result('check')).findings).toEqual([])
  })

  test('a waiver covers its finding, and one that covers none is pointed out', async () => {
    const { project } = await brokenPack(
      'check: { ignore: ["MISSING_DEPENDENCY:machines:core*", "machines:core"] }\n',
    )
    const { findings, waived, warnings } = await project.result('check')
    expect([findings.length, waived.length]).toEqual([0, 1])
    expect(warnings).toMatchObject([{ code: 'UNUSED_WAIVER', message: '"machines:core" waives no finding.' }])
    await project.ok('build server-full')
  })

  test('a variant lists only what the base does not have too', async () => {
    const { world, project } = await brokenPack('variants:\n  extra: { mods: [rival] }\n')
    await world.modrinth.add('rival', {
      bytes: await fabricJar('rival', '1.0.0', { breaks: { machines: '*' } }),
    })
    const { findings } = await reportOf(project)
    expect(findings.map(({ code, variant }) => [code, variant])).toEqual([
      ['MISSING_DEPENDENCY', undefined],
      ['INCOMPATIBLE_MOD', 'extra'],
    ])
  })

  test('it needs no version, and no jar that it has read before', async () => {
    const { world, project } = await brokenPack()
    project.define(project.text('packmaker.yml').replace('version: 1.0.0', 'version: ${VERSION}'))
    const first = await reportOf(project)
    world.cache.remove('objects')
    expect(first.findings).toHaveLength(1)
    expect(await reportOf(project, 'check --offline')).toEqual(first)
  })

  test('a jar that only a person may download turns missing mods into warnings', async () => {
    const { world, project } = await brokenPack()
    await world.curseforge.add('withheld', { restricted: true })
    project.define(`${FABRIC}mods: [machines, curseforge:withheld]\n`)
    const { findings } = await project.result('check')
    expect(findings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
      'warning MISSING_DEPENDENCY',
      'warning NOT_DOWNLOADED',
    ])
    expect((await project.run('check --fail-on-warning')).code).toBe(1)
  })

  test('under GitHub Actions each finding is an annotation, and stdout stays JSON', async () => {
    const { project } = await brokenPack('files: [{ location: overrides }]\n', {
      'overrides/a,%.json': '{\n"a" 1}',
    })
    const { stdout, stderr } = await project.run('check --json', { env: { GITHUB_ACTIONS: 'true' } })
    expect(JSON.parse(stdout).ok).toBe(false)
    expect(stderr).toMatch(/^::error title=MISSING_DEPENDENCY::machines 1.0.0 needs .*%0AAdd corelib/m)
    expect(stderr).toMatch(/^::warning title=BAD_JSON,file=overrides\/a%2C%25.json,line=2,col=5::a,%25.json/m)
  })

  test.each([
    ['check mods', 'needs --minecraft and --loader'],
    ['check mods --minecraft 1.21.1 --loader fabrc', 'Did you mean "fabric"?'],
    ['check mods --minecraft latest --loader fabric', '"latest" is not an exact version'],
    ['check nowhere --minecraft 1.21.1 --loader fabric', 'There is no folder nowhere'],
    ['check mods --minecraft 1.21.1 --loader fabric', 'There are no jars in mods'],
    ['check mods --fix', 'no lock to fix'],
    ['check --loader fabric', 'describe a folder of jars'],
    ['check --fix --frozen', '--frozen forbids'],
  ])('%s is refused', async (command, message) => {
    const { code, stderr } = await (await createWorld()).project({ 'mods/notes.txt': '' }).run(command)
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
  })
})

describe('build', () => {
  test('fails for a side that it embeds, and leaves nothing', async () => {
    const { project } = await brokenPack()
    const { code, stderr } = await project.run('build server-full')
    expect([code, stderr]).toEqual([1, expect.stringContaining('(server) machines 1.0.0 needs corelib')])
    expect(project.list('dist')).toEqual([])
    expect((await project.result('build server-full --no-check')).unchecked).toEqual([
      { variant: null, side: 'server' },
    ])
    expect((await project.run('build server-full')).code).toBe(1)
  })

  test('says that a linked side went unchecked, whatever the store holds', async () => {
    const { world, project } = await brokenPack()
    await project.ok('lock')
    const build = () => project.ok('build server --fail-on-warning')
    expect((await build()).stderr).toContain('Not checked: the server.')
    expect(
      world.cache
        .list('objects')
        .map((name) => world.cache.bytes(`objects/${name}`).includes('fabric.mod.json')),
    ).not.toContain(true)
    expect((await project.run('build server --check')).code).toBe(1)
    expect((await build()).stderr).toContain('Not checked: the server.')
  })

  test('only warns of a file that is no zip', async () => {
    const project = (await createWorld()).project({
      'packmaker.yml': `${FABRIC}files: [{ location: overrides }]\n`,
      'overrides/mods/odd.jar': 'text',
    })
    expect((await project.result('build bundle')).warnings).toMatchObject([{ code: 'UNREADABLE_JAR' }])
  })
})
