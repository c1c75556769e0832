import { PAPER, servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld } from '../support/world.js'

/** A world with the plugin sites. `plugins('a', 'b')` is a Paper pack that lists these entries. */
export async function serverWorld() {
  const world = await createWorld()
  const plugins = (...entries) => world.project(`${PAPER}${listOf('plugins', entries)}`)
  return { ...world, ...servePluginSites(world.internet), plugins }
}

export const listOf = (key, entries) => `${key}:\n${entries.map((entry) => `  - ${entry}\n`).join('')}`

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

/** Each locked entry's version, by slug. */
export const versionsOf = (project) =>
  Object.fromEntries(Object.values(project.locked()).map(({ slug, version }) => [slug, version]))
