import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { pipelineFiles } from '../../src/operations/init/pipelines.ts'
import { tempFolder } from '../support/folders.js'
import { gitIn } from '../support/git.js'
import { execute, isInstalled } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'

/** Reads GITHUB_OUTPUT and GITHUB_ENV as the runner does. */
function readAssignments(text) {
  const matches = text.matchAll(/^([\w-]+)(?:=(.*)|<<(.+)\n([\s\S]*?)\n\3)\n/gmy)
  return Object.fromEntries([...matches].map(([, name, line, , block]) => [name, line ?? block]))
}

describe('build under GitHub Actions', () => {
  async function job(command, env = {}) {
    const world = await createWorld()
    await world.modrinth.add('odd', { project: { title: 'a | <b>' } })
    const project = world.project({
      'pack/packmaker.yml': `${FABRIC.replace('1.0.0', '${VERSION:-1.0.0}')}mods: [odd]\ntipo: 1\nvariants: { mc1.21: {} }`,
      output: 'earlier=kept\n',
      summary: '',
    })
    const actions = {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: project.root,
      GITHUB_OUTPUT: project.path('output'),
      GITHUB_STEP_SUMMARY: project.path('summary'),
    }
    await project.ok(`-w pack build ${command}`, { env: { ...actions, ...env } })
    return { project, outputs: readAssignments(project.text('output')), summary: project.text('summary') }
  }

  test('writes outputs that start at the workspace, and a summary', async () => {
    const { project, outputs, summary } = await job('mrpack server-full')
    expect(outputs).toMatchObject({
      earlier: 'kept',
      name: 'demo',
      version: '1.0.0',
      mrpack: 'pack/dist/demo-1.0.0.mrpack',
      'server-full_mc1-21': 'pack/dist/demo-1.0.0-mc1.21-server-full.zip',
    })
    const artifacts = JSON.parse(outputs.artifacts)
    expect(outputs.files.split('\n')).toEqual(artifacts.map(({ path }) => path))
    expect(artifacts.filter(({ path }) => project.has(path))).toHaveLength(4)
    expect(summary).toMatch(
      new RegExp(`^\\| demo-1.0.0.mrpack \\| mrpack \\| \\d+ B \\| \`${artifacts[0].sha256}\` \\|$`, 'm'),
    )
    expect(summary).toContain('Unknown key "tipo"')
    expect(summary).toContain('| a \\| &#60;b&#62; | MIT | server-full |')
  })

  test('a job of a matrix has plain names, and a value of several lines sets no other output', async () => {
    const { outputs } = await job('mrpack --variant mc1.21', { VERSION: '1\nother=x' })
    expect(Object.keys(outputs)).toEqual(['earlier', 'mrpack', 'name', 'version', 'files', 'artifacts'])
    expect(outputs.version).toBe('1\nother=x')
  })

  test('a dry run writes neither', async () => {
    expect(await job('mrpack --dry-run')).toMatchObject({ outputs: { earlier: 'kept' }, summary: '' })
  })
})

describe.skipIf(process.platform === 'win32' || !isInstalled('bash') || !isInstalled('git'))(
  'the pipelines',
  () => {
    const [github, gitlab] = ['github', 'gitlab'].map((service) =>
      parse(Object.values(pipelineFiles(service))[0]),
    )
    const stepNamed = (wanted) => github.jobs.release.steps.find(({ name }) => name === wanted).run

    async function shell(script, env) {
      const folder = tempFolder({ env: '' })
      const { git, commit } = gitIn(folder)
      commit()
      git('remote', 'add', 'origin', folder.root)
      const options = {
        cwd: folder.root,
        env: { PATH: process.env.PATH, GITHUB_ENV: folder.path('env'), ...env },
      }
      return {
        ...(await execute('bash', ['-ec', script], options)),
        variables: readAssignments(folder.text('env')),
      }
    }

    test('say what has to be filled in', async () => {
      const runs = [
        await shell(stepNamed('Install Packwright'), github.env),
        await shell(gitlab.release.before_script[0], gitlab.variables),
      ]
      for (const run of runs)
        expect(run).toMatchObject({
          code: 1,
          stderr: expect.stringContaining('PACKWRIGHT_GIT_URL: fill it in'),
        })
    })

    test('GitHub takes the version from a tag, and never from a branch', async () => {
      const versionOf = async (GITHUB_REF_TYPE, GITHUB_REF_NAME) =>
        (await shell(stepNamed('Take the version from the tag'), { GITHUB_REF_TYPE, GITHUB_REF_NAME }))
          .variables.VERSION
      expect(await versionOf('tag', 'v1.4.0-beta.1')).toBe('1.4.0-beta.1')
      expect(await versionOf('branch', 'v2')).toMatch(/^dev-[\da-f]{7}$/)
    })

    test('GitLab publishes a version tag, and only that', async () => {
      const script = ['packwright() { echo "$VERSION $1"; }', ...gitlab.release.script].join('\n')
      const callsFor = async (env) => (await shell(script, { CI_COMMIT_SHORT_SHA: 'abc', ...env })).stdout
      expect(await callsFor({ CI_COMMIT_TAG: 'v1.4.0' })).toBe('1.4.0 check\n1.4.0 build\n1.4.0 publish\n')
      expect(await callsFor({})).toBe('dev-abc check\ndev-abc build\n')
    })
  },
)
