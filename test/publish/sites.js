import { HANDLED } from '../support/internet.js'
import { serveCurseForgeUploads } from '../support/services/curseforge-uploads.js'
import { serveGitHubUploads } from '../support/services/github-uploads.js'
import { serveModrinthUploads } from '../support/services/modrinth-uploads.js'
import { TOKENS } from '../support/services/uploads.js'
import { createWorld, FABRIC } from '../support/world.js'

/** Where each site has the pack. */
export const SITES = {
  modrinth: 'modrinth: demo',
  curseforge: 'curseforge: 1000',
  github: 'github: team/demo',
}

/** A world in which the three sites have a project for the pack, and the tokens are set. */
export async function publishingWorld() {
  const world = await createWorld()
  const { internet, modrinth, curseforge } = world
  Object.assign(world.env, TOKENS)
  curseforge.project('demo', { classId: 4471 })
  const { id } = modrinth.project('demo', { project_type: 'modpack' })
  serveModrinthUploads(internet, modrinth)
  return {
    ...world,
    curseforgeUploads: serveCurseForgeUploads(internet, curseforge),
    releases: serveGitHubUploads(internet, 'team/demo').releases,
    versions: () => modrinth.versions.filter((version) => version.project_id === id),
    writes: () =>
      internet.requests.filter(({ method, url }) => method !== 'GET' && !/fingerprints/.test(url)),
    /** Lets `answer(next, request)` deal with the nth POST whose address holds `text`. */
    onPost(text, nth, answer) {
      let seen = 0
      internet.intercept((request, next) =>
        request.method === 'POST' && request.url.href.includes(text) && ++seen === nth
          ? answer(next, request)
          : next(),
      )
    },
  }
}

/** The site takes the request, and the connection breaks before its answer. */
export async function loseAnswer(next, { response }) {
  await next()
  response.destroy()
  return HANDLED
}

/** A small pack, built, with these lines in its `publish:` section. */
export async function builtRelease(
  destinations,
  { more = '', files, build = 'mrpack curseforge server', version = '1.0.0' } = {},
) {
  const world = await publishingWorld()
  await world.modrinth.add('create')
  const project = world.project({
    'packmaker.yml': `${FABRIC.replace('1.0.0', version)}mods: [create]\n${more}publish:\n${destinations.map((line) => `  ${line}\n`).join('')}`,
    ...files,
  })
  await project.ok(`build ${build}`)
  world.internet.forget()
  return { ...world, project }
}

/** The codes of a failed command's problems, after its exit code. */
export async function refusal(project, command, options) {
  const { code, stdout } = await project.run(`${command} --json`, options)
  return [code, ...(JSON.parse(stdout).error?.problems ?? []).map((problem) => problem.code)]
}
