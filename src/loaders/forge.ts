import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { isGameBefore } from '../support/versions.ts'
import { isFloating } from './game.ts'
import { argsFileLaunches, installerPath, mavenFile, unknownVersion } from './shared.ts'
import type { Loader } from './types.ts'

const FILES = 'https://files.minecraftforge.net/net/minecraftforge/forge'
const MAVEN = 'https://maven.minecraftforge.net/net/minecraftforge/forge'

export const forge: Loader = {
  name: 'forge',
  title: 'Forge',
  ids: {
    mrpack: 'forge',
    prism: 'net.minecraftforge',
    packwiz: 'forge',
    curseforge: (_, version) => `forge-${version}`,
  },
  tags: () => [['forge']],
  versions: async (minecraft, context) => (await listBuilds(minecraft, context)).map(shortVersion),

  async resolve(minecraft, asked, context) {
    const builds = await listBuilds(minecraft, context)
    const wanted = isFloating(asked) ? await promoted(minecraft, asked, context) : asked
    const build = builds.find((candidate) => candidate === wanted || shortVersion(candidate) === wanted)
    if (!build) throw unknownVersion('Forge', asked, minecraft, builds.map(shortVersion))
    return {
      version: shortVersion(build),
      build,
      file: await mavenFile(`${MAVEN}/${build}/forge-${build}-installer.jar`, context),
    }
  },

  server(game, { build, file }) {
    const path = installerPath(file)
    const jars = ['-shim', '', '-universal'].map((ending) => `forge-${build}${ending}.jar`)
    return {
      downloads: [{ ...file, path }],
      install: ['-jar', path, '--installServer'],
      launches: argsFileLaunches(`libraries/net/minecraftforge/forge/${build}`, jars),
      maxJava: isGameBefore(game.version, '1.17') ? 8 : undefined,
      notice:
        'Forge is funded by the ads on its download page. Please support it: https://www.patreon.com/LexManos/',
    }
  },
}

/** `<game>-<version>`, sometimes with a branch that no rule predicts. Newest first. */
async function listBuilds(minecraft: string, { http }: Context): Promise<string[]> {
  const byGame = await http.json(`${FILES}/maven-metadata.json`, z.record(z.string(), z.array(z.string())))
  return (byGame[minecraft.replaceAll('-', '_')] ?? []).toReversed()
}

function shortVersion(build: string): string {
  return build.split('-')[1] ?? build
}

async function promoted(
  minecraft: string,
  asked: string,
  { http, reporter }: Context,
): Promise<string | undefined> {
  const { promos } = await http.json(
    `${FILES}/promotions_slim.json`,
    z.object({ promos: z.record(z.string(), z.string()) }),
  )
  const [exact, latest] = [promos[`${minecraft}-${asked}`], promos[`${minecraft}-latest`]]
  if (!exact && latest)
    reporter.info(`Forge recommends no version for Minecraft ${minecraft}, so its latest is used.`)
  return exact ?? latest
}
