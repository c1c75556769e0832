import { unresolvedError } from '../support/errors.ts'
import { compareDotted } from '../support/versions.ts'
import { listSome } from '../support/words.ts'
import { type FillVersion, listBuilds, listVersions } from './fill.ts'
import { isFloating } from './game.ts'
import { onEverySystem } from './shared.ts'
import type { Loader } from './types.ts'

const NAME = 'velocity'
const JAR = 'velocity.jar'

/** Velocity has versions of its own. An exact one is `<version>-<build>`, such as `3.4.0-SNAPSHOT-520`. */
export const velocity: Loader = {
  name: NAME,
  title: 'Velocity',
  serverOnly: true,
  proxy: true,
  ids: {},
  tags: () => [[NAME]],
  versions: async (_minecraft, context) =>
    newestFirst(await listVersions(NAME, context)).flatMap(exactVersions),

  async resolve(_minecraft, asked, context) {
    const versions = newestFirst(await listVersions(NAME, context))
    for (const { id: version, java, builds } of versions) {
      const isAsked = (build: number) =>
        isFloating(asked) || [version, String(build), `${version}-${build}`].includes(asked)
      if (!builds.some(isAsked)) continue
      const build = (await listBuilds(NAME, version, context)).find(
        ({ id, stable }) => isAsked(id) && (stable || asked !== 'recommended'),
      )
      if (build) return { version: `${version}-${build.id}`, file: build.file, java }
    }
    throw unresolvedError(
      'UNKNOWN_LOADER_VERSION',
      `Velocity has no ${isFloating(asked) ? `${asked} build` : `version ${asked}`}.`,
      `Write latest, or one of ${listSome(versions.flatMap(exactVersions), 5)}.`,
    )
  },

  server: (_game, { file }) => ({
    downloads: [{ ...file, path: JAR }],
    launches: onEverySystem({ file: JAR, args: ['-jar', JAR] }),
  }),
}

function newestFirst(versions: FillVersion[]): FillVersion[] {
  return versions.toSorted((a, b) => compareDotted(b.id, a.id) || (b.builds[0] ?? 0) - (a.builds[0] ?? 0))
}

function exactVersions({ id, builds }: FillVersion): string[] {
  return builds.map((build) => `${id}-${build}`)
}
