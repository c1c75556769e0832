import { type PackwrightError, unresolvedError } from '../support/errors.ts'
import { listSome } from '../support/words.ts'
import { type FillBuild, type FillVersion, listBuilds, listVersions } from './fill.ts'
import { jarLaunch, onEverySystem, unknownVersion } from './shared.ts'
import type { Loader } from './types.ts'

export const paper = paperLoader('paper', 'Paper', [['paper'], ['spigot', 'bukkit']])

/** Folia refuses to load a plugin that was not written for it. */
export const folia = paperLoader('folia', 'Folia', [['folia']])

/** A server whose versions on Fill are the game's. Its own version is a build number. */
function paperLoader(name: string, title: string, tags: string[][]): Loader {
  const jar = `${name}.jar`
  return {
    name,
    title,
    serverOnly: true,
    ids: {},
    tags: () => tags,
    versions: async (minecraft, context) =>
      (await listBuilds(name, minecraft, context)).map(({ id }) => String(id)),

    async resolve(minecraft, asked, context) {
      const [versions, builds] = await Promise.all([
        listVersions(name, context),
        listBuilds(name, minecraft, context),
      ])
      const [newest] = builds
      if (!newest) throw noBuilds(title, minecraft, versions)
      const build = chooseBuild(builds, asked)
      if (!build && asked === 'recommended') {
        throw unresolvedError(
          'NO_STABLE_BUILD',
          `${title} has no stable build for Minecraft ${minecraft} yet. Its newest, ${newest.id}, is ${newest.channel}.`,
          `To run that anyway, write \`${name}: latest\`.`,
        )
      }
      if (!build)
        throw unknownVersion(
          title,
          asked,
          minecraft,
          builds.map(({ id }) => String(id)),
        )
      return {
        version: String(build.id),
        file: build.file,
        java: versions.find(({ id }) => id === minecraft)?.java,
      }
    },

    server: (_game, { file }) => ({
      downloads: [{ ...file, path: jar }],
      launches: onEverySystem(jarLaunch(jar, '--nogui')),
    }),
  }
}

function chooseBuild(builds: FillBuild[], asked: string): FillBuild | undefined {
  if (asked === 'latest') return builds[0]
  return builds.find(({ id, stable }) => (asked === 'recommended' ? stable : String(id) === asked))
}

function noBuilds(title: string, minecraft: string, versions: FillVersion[]): PackwrightError {
  const releases = versions
    .filter(({ id, builds }) => builds.length > 0 && !id.includes('-'))
    .map(({ id }) => id)
  return unresolvedError(
    'UNKNOWN_LOADER_VERSION',
    `${title} has no build for Minecraft ${minecraft}.`,
    `Set \`minecraft:\` to a version that it has: ${listSome(releases, 5)}.`,
  )
}
