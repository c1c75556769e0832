import { serveFill } from './fill.js'
import { serveGitHubReleases } from './github-releases.js'
import { serveHangar } from './hangar.js'
import { serveMcdr } from './mcdr.js'
import { serveSpiget } from './spiget.js'

/** The start of a definition. Tests append their entries. */
export const PAPER =
  'name: demo\nversion: 1.0.0\nminecraft: 1.21.1\npaper: recommended\nsources: [modrinth]\n'

/** Every service that a server pack uses, besides those of `createWorld`. */
export function servePluginSites(internet) {
  return {
    fill: serveFill(internet),
    hangar: serveHangar(internet),
    spigot: serveSpiget(internet),
    github: serveGitHubReleases(internet),
    mcdr: serveMcdr(internet),
  }
}
