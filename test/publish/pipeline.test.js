import { chmodSync } from 'node:fs'
import { delimiter } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { tempFolder } from '../support/folders.js'
import { gitIn } from '../support/git.js'
import { reply } from '../support/internet.js'
import { BIN, execute, isInstalled } from '../support/processes.js'
import { startS3 } from '../support/services/s3.js'
import { FABRIC } from '../support/world.js'
import { loseAnswer, publishingWorld, SITES } from './sites.js'

const definition = (mods) => `${FABRIC.replace('1.0.0', '${VERSION:-development}')}mods: [${mods}]
variants:
  lite: { remove: [jade] }
  mc1.20: { minecraft: 1.20.1 }
publish:
  ${SITES.modrinth}
  ${SITES.curseforge}
  github:
  s3: s3://packs/demo
`

test.skipIf(process.platform === 'win32' || !isInstalled('git') || !isInstalled('bash'))(
  'the scaffolded pipeline releases two tags with two variants, and a rerun after a failure repeats nothing',
  { timeout: 180_000 },
  async () => {
    const [world, s3] = [await publishingWorld(), await startS3()]
    const { curseforgeUploads, releases, versions, onPost, writes, internet } = world
    for (const slug of ['create', 'jade', 'sodium'])
      await world.modrinth.add(slug, { games: ['1.21.1', '1.20.1'] })
    const project = world.project({
      'packmaker.yml': definition('create, jade'),
      '.gitignore': 'dist\n.packwright\n',
    })
    const { commit } = gitIn(project)
    await project.ok('init --ci github')
    const workflow = parse(project.text(`.github/workflows/${project.list('.github/workflows')[0]}`))
    const runJob = runnerFor(workflow, { project, secrets: world.env, env: s3.env })

    await project.ok('lock')
    commit('v1.0.0')
    expect(await runJob('v1.0.0')).toMatchObject({ code: 0 })
    await curseforgeUploads.approve()

    project.define(definition('create, jade, sodium'))
    await project.ok('lock')
    commit('v1.1.0-beta.1')
    onPost('/v2/version', 2, loseAnswer)
    onPost('upload-file', 4, () => reply(500))
    expect(await runJob('v1.1.0-beta.1')).toMatchObject({ step: 'Publish', code: 3 })
    expect(curseforgeUploads.received).toHaveLength(6 + 3)

    internet.forget()
    s3.written()
    expect(await runJob('v1.1.0-beta.1')).toMatchObject({ code: 0 })
    expect(writes().map(({ url }) => url.host)).toEqual(Array(3).fill('minecraft.curseforge.com'))
    expect(s3.written()).toEqual([])

    const stems = (version) => ['', '-lite', '-mc1.20'].map((variant) => `demo-${version}${variant}`)
    expect(versions().map((one) => `${one.version_number} ${one.version_type} ${one.game_versions}`)).toEqual(
      [
        '1.0.0 release 1.21.1',
        '1.0.0+lite release 1.21.1',
        '1.0.0+mc1.20 release 1.20.1',
        '1.1.0-beta.1 beta 1.21.1',
        '1.1.0-beta.1+lite beta 1.21.1',
        '1.1.0-beta.1+mc1.20 beta 1.20.1',
      ],
    )
    expect(versions().at(-1).changelog).toContain('sodium')
    const { received } = curseforgeUploads
    expect(
      received.map(({ filename, parentFileID }) => [
        filename,
        received.find(({ id }) => id === parentFileID)?.filename,
      ]),
    ).toEqual(
      [...stems('1.0.0'), ...stems('1.1.0-beta.1')].flatMap((stem) => [
        [`${stem}-curseforge.zip`, undefined],
        [`${stem}-server.zip`, `${stem}-curseforge.zip`],
      ]),
    )
    expect(releases).toMatchObject([
      { tag_name: 'v1.0.0', draft: false, prerelease: false },
      { tag_name: 'v1.1.0-beta.1', draft: false, prerelease: true, body: expect.stringContaining('sodium') },
    ])
    const shared = project
      .json('dist/build.json')
      .artifacts.filter(({ target }) => !/-full$|^bundle$/.test(target))
    expect(releases[1].assets.map(({ name, digest }) => `dist/${name} ${digest}`).sort()).toEqual(
      shared.map(({ path, sha256 }) => `${path} sha256:${sha256}`).sort(),
    )
    expect(await (await fetch(s3.url('demo/lite/manifest.json'))).json()).toMatchObject({
      version: '1.1.0-beta.1',
      variant: 'lite',
    })
  },
)

/**
 * Runs a workflow's `run` steps for a tag, as a fresh runner would: a step has only the secrets that it
 * names, and only what a cache step saves survives. Gives the first step that fails, or else the last.
 */
function runnerFor(workflow, { project, secrets, env: given }) {
  const { steps } = Object.values(workflow.jobs)[0]
  const saved = steps.flatMap((step) => (step.uses?.startsWith('actions/cache/save') ? step.with.path : []))
  const { PATH, HOME, PACKWRIGHT_MIRROR } = secrets
  return async (tag) => {
    const runner = tempFolder({
      packwright: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
      env: '',
    })
    chmodSync(runner.path('packwright'), 0o755)
    for (const path of project.list())
      if (/^(dist|\.packwright)\//.test(path) && !saved.includes(path)) project.remove(path)
    const github = {
      ACTIONS: 'true',
      REPOSITORY: 'team/demo',
      REF_TYPE: 'tag',
      REF_NAME: tag,
      ENV: runner.path('env'),
      OUTPUT: runner.path('output'),
      STEP_SUMMARY: runner.path('summary'),
    }
    let last
    for (const step of steps.filter(({ name, run }) => run && name !== 'Install Packwright')) {
      const env = {
        ...{
          ...given,
          HOME,
          PACKWRIGHT_MIRROR,
          CI: 'true',
          PATH: runner.root + delimiter + PATH,
          PACKWRIGHT_CACHE_DIR: runner.path('store'),
        },
        ...Object.fromEntries([
          ...Object.entries(github).map(([name, value]) => [`GITHUB_${name}`, value]),
          ...runner
            .text('env')
            .split('\n')
            .filter(Boolean)
            .map((line) => line.split('=')),
          ...Object.entries(step.env ?? {}).map(([name, value]) => [
            name,
            secrets[value.match(/secrets\.(\w+)/)?.[1]],
          ]),
        ]),
      }
      last = {
        step: step.name,
        ...(await execute('bash', ['-e', '-c', step.run], { cwd: project.root, env })),
      }
      if (last.code !== 0) break
    }
    return last
  }
}
