import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { gitIn } from '../support/git.js'
import { isInstalled } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'
import { changingPack, EVERY_CHANGE, summarize } from './releases.js'

async function smallPack(files = {}, definition = FABRIC) {
  const world = await createWorld()
  for (const slug of ['a', 'b']) await world.modrinth.add(slug)
  const project = world.project({ 'packmaker.yml': `${definition}mods: [a]\n`, ...files })
  await project.ok('lock')
  return { ...world, project, ...gitIn(project) }
}

describe.skipIf(!isInstalled('git'))('diff of git refs', () => {
  test('compares the last tag with the working tree, without the network or a trace', async () => {
    const { project, advance, internet } = await changingPack()
    const { commit } = gitIn(project)
    commit('v1')
    await advance()
    commit('v2')
    const before = project.snapshot()
    internet.forget()

    const result = await project.result('diff', { env: { VERSION: '2' } })
    expect(summarize(result)).toEqual(EVERY_CHANGE)
    expect(result).toMatchObject({
      old: 'v1',
      new: 'the working tree',
      minecraft: null,
      loader: null,
      warnings: [],
    })
    expect((await project.ok('diff v1 v2')).stdout).toMatchInlineSnapshot(`
      "From v1 to v2:

      Added
        + create  1.0.0
        + lib     1.0.0 (dependency)

      Removed
        - jade  1.0.0

      Updated
        ~ jei     jei 1.0.0 → jei 2.0.0
        ~ Sodium  mc1.21.1-0.5.9 → mc1.21.1-0.6.0
        ~ tweaks  tweaks-1.0.jar → tweaks-1.1.jar

      Downgraded
        ~ iris  1.10.0 → 1.9.0

      Moved to another side
        ~ spark  both sides → server only

      Files
        ~ config/edited.txt  (changed)
        - config/gone.txt    (removed)
        + config/new.txt     (added)
        ~ server.properties  (changed, server only)
      "
    `)
    expect(internet.requests).toEqual([])
    expect(project.snapshot()).toEqual(before)
    expect((await project.ok('diff v1 --format markdown --changelogs')).stdout).toMatchInlineSnapshot(`
      "### Added

      - [create](https://modrinth.com/mod/create) [1.0.0](https://modrinth.com/project/P0000006/version/V0000010)
      - [lib](https://modrinth.com/mod/lib) [1.0.0](https://modrinth.com/project/P0000005/version/V0000009) (dependency)

      ### Removed

      - [jade](https://modrinth.com/mod/jade) [1.0.0](https://modrinth.com/project/P0000002/version/V0000003)

      ### Updated

      - [jei](https://www.curseforge.com/minecraft/mc-mods/jei) [jei 1.0.0](https://www.curseforge.com/minecraft/mc-mods/jei/files/5000001) → [jei 2.0.0](https://www.curseforge.com/minecraft/mc-mods/jei/files/5000002)
        > **jei 2.0.0**
        >
        > Changes in file 5000002
      - [Sodium](https://modrinth.com/mod/sodium) [mc1.21.1-0.5.9](https://modrinth.com/project/P0000000/version/V0000000) → [mc1.21.1-0.6.0](https://modrinth.com/project/P0000000/version/V0000008)
        > **mc1.21.1-0.6.0**
        >
        > Changes in mc1.21.1-0.6.0
        >
        > **mc1.21.1-0.5.10**
        >
        > Fixes
        > - No &#60;b&#62;crash&#60;/b&#62;
      - tweaks tweaks-1.0.jar → tweaks-1.1.jar

      ### Downgraded

      - [iris](https://modrinth.com/mod/iris) [1.10.0](https://modrinth.com/project/P0000001/version/V0000002) → [1.9.0](https://modrinth.com/project/P0000001/version/V0000001)

      ### Moved to another side

      - [spark](https://modrinth.com/mod/spark) both sides → server only

      ### Files

      - config/edited.txt (changed)
      - config/gone.txt (removed)
      - config/new.txt (added)
      - server.properties (changed, server only)
      "
    `)
  })

  test('the default is the nearest tag behind HEAD, not a newer one on another branch', async () => {
    const { project, git, commit } = await smallPack()
    commit('v1.0')
    commit('v1.1')
    git('switch', '--create', 'next')
    commit('v2.0')
    git('switch', 'main')
    commit('v1.2')
    git('tag', '--annotate', '--message', 'Also here', 'stable')
    expect((await project.ok('diff')).stdout).toBe('No changes from v1.1 to the working tree.\n')
  })

  test('reads a pack in a subfolder as a checkout would, and needs no VERSION', async () => {
    const { project, commit } = await smallPack({
      '.gitattributes': '*.cfg text eol=crlf\n',
      'pack/packmaker.yml': `${FABRIC.replace('1.0.0', '${VERSION}')}files: [../shared]\n`,
      'shared/a.cfg': 'one\r\ntwo\r\n',
      'shared/b.cfg': 'one\r\n',
    })
    await project.ok('-w pack lock')
    commit()
    project.write({ 'shared/b.cfg': 'two\r\n' })
    expect(summarize(await project.result('-w pack diff HEAD')).files).toEqual(['changed both b.cfg'])
  })

  test('compares one variant, with the base where the old release lacks it', async () => {
    const { project, commit } = await smallPack()
    commit('v1')
    project.define(`${FABRIC}mods: [a]\nvariants:\n  lite: { remove: [a], mods: [b] }\n`)
    await project.ok('lock')
    commit('v2')
    expect(summarize(await project.result('diff --variant lite'))).toMatchObject({
      added: ['b'],
      removed: ['a'],
    })
    expect((await project.ok('diff v2 --variant lite')).stdout).toContain('No changes')
    expect((await project.ok('diff --variant base')).stdout).toContain('No changes')
    expect(await project.run('diff --variant light')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no variant "light"'),
    })
  })

  test('runs no extension of the old commit, and falls back to its lock if its files cannot be read', async () => {
    const { project, commit } = await smallPack({ 'old.mjs': 'process.exit(9)' })
    project.define(`${FABRIC}mods: [a]\nextensions: [old.mjs]\n`)
    commit('v1')
    project.define('mods: [')
    commit('v2')
    project.define(`${FABRIC}mods: [a, b]\n`)
    await project.ok('lock')
    expect(summarize(await project.result('diff v1'))).toMatchObject({ added: ['b'], files: [] })
    const result = await project.result('diff v2')
    expect(result).toMatchObject({
      added: [{ slug: 'b' }],
      files: null,
      warnings: [{ code: 'FILES_NOT_COMPARED' }],
    })
  })

  test("reads packmaker's own lock at a tag", async () => {
    const { project, commit } = await smallPack()
    const resolution = {
      projectId: 1,
      fileId: 2,
      name: 'Old',
      fileName: 'old-1.0.jar',
      downloadUrl: 'https://edge.forgecdn.net/files/0/2/old-1.0.jar',
      version: '1.0',
      type: 'mod',
    }
    const own = project.text('packmaker.lock.json')
    project.write({
      'packmaker.lock': {
        version: 1,
        metadata: { minecraft_version: '1.21.1', fabric_version: '0.19.3' },
        resolutions: { old: resolution },
      },
    })
    project.remove('packmaker.lock.json')
    commit('v1')
    project.write({ 'packmaker.lock.json': own })
    expect(summarize(await project.result('diff v1'))).toMatchObject({ added: ['a'], removed: ['old'] })
  })

  test('a stale lock is compared as it is, with a warning', async () => {
    const { project, commit } = await smallPack()
    commit()
    project.define(`${FABRIC}mods: [a, b]\n`)
    expect(await project.result('diff HEAD')).toMatchObject({ added: [], warnings: [{ code: 'STALE_LOCK' }] })
  })

  test('says why there is nothing to compare with', async () => {
    const { project, git, commit } = await smallPack()
    const failure = async (folder, command) => {
      const { code, stdout } = await folder.run(`${command} --json`)
      expect(code).toBe(2)
      const { error } = JSON.parse(stdout)
      return `${error.code}: ${error.message} ${error.hint}`
    }
    git('commit', '--allow-empty', '--message', 'Start')
    commit('v1')
    expect(await failure(project, 'diff')).toMatch(/^NO_EARLIER_TAG.*packwright diff HEAD/)
    expect(await failure(project, 'diff v9')).toMatch(/^NO_SUCH_RELEASE.*git tag/)
    expect(await failure(project, 'diff HEAD~1')).toMatch(/^NO_LOCK: HEAD~1: There is no packmaker.lock.json/)
    commit('v2')
    git('clone', '--depth=1', pathToFileURL(project.root).href, 'shallow')
    expect(await failure(project, '-w shallow diff')).toContain('fetch-depth: 0')
    expect(await failure((await createWorld()).project(FABRIC), 'diff')).toContain('not a git repository')
  })
})
