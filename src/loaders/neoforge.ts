import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { compareDotted } from '../support/versions.ts'
import { argsFileLaunches, installerPath, mavenFile, unknownVersion } from './shared.ts'
import type { Loader } from './types.ts'

const MAVEN = 'https://maven.neoforged.net'
/** For this game version NeoForge was still Forge: that artifact name, long versions, and Forge's mods. */
const FORK_GAME = '1.20.1'

export const neoforge: Loader = {
  name: 'neoforge',
  title: 'NeoForge',
  ids: {
    mrpack: 'neoforge',
    prism: 'net.neoforged',
    packwiz: 'neoforge',
    curseforge: (minecraft, version) => `neoforge-${buildOf(minecraft, version)}`,
  },
  tags: (minecraft) => (minecraft === FORK_GAME ? [['neoforge'], ['forge']] : [['neoforge']]),
  versions: listVersions,

  async resolve(minecraft, asked, context) {
    const versions = await listVersions(minecraft, context)
    const version = choose(versions, asked.replace(`${FORK_GAME}-`, ''))
    if (!version) throw unknownVersion('NeoForge', asked, minecraft, versions)
    if (asked === 'recommended' && version.includes('-')) {
      context.reporter.info(`NeoForge has only betas for Minecraft ${minecraft}, so ${version} is used.`)
    }
    const [artifact, build] = [artifactOf(minecraft), buildOf(minecraft, version)]
    const url = `${MAVEN}/releases/net/neoforged/${artifact}/${build}/${artifact}-${build}-installer.jar`
    return { version, file: await mavenFile(url, context) }
  },

  server(game, { version, file }) {
    const path = installerPath(file)
    return {
      downloads: [{ ...file, path }],
      install: ['-jar', path, '--installServer'],
      launches: argsFileLaunches(
        `libraries/net/neoforged/${artifactOf(game.version)}/${buildOf(game.version, version)}`,
      ),
    }
  },
}

function artifactOf(minecraft: string): string {
  return minecraft === FORK_GAME ? 'forge' : 'neoforge'
}

function buildOf(minecraft: string, version: string): string {
  return minecraft === FORK_GAME ? `${FORK_GAME}-${version}` : version
}

function choose(versions: string[], asked: string): string | undefined {
  const latest = versions.find((version) => !version.includes('-alpha'))
  if (asked === 'latest') return latest
  if (asked === 'recommended') return versions.find((version) => !version.includes('-')) ?? latest
  return versions.find((version) => version === asked)
}

async function listVersions(minecraft: string, { http }: Context): Promise<string[]> {
  const url = `${MAVEN}/api/maven/versions/releases/net/neoforged/${artifactOf(minecraft)}`
  const { versions } = await http.json(url, z.object({ versions: z.array(z.string()) }))
  return versions
    .filter((version) => gameOf(version) === minecraft)
    .map((version) => version.replace(`${FORK_GAME}-`, ''))
    .sort(compareDotted)
    .reverse()
}

/** 21.1.5 is for 1.21.1, 26.1.2.7 for 26.1.2, and 26.1.0.0-alpha.2+snapshot-1 for 26.1-snapshot-1. */
function gameOf(version: string): string | undefined {
  if (version.startsWith(`${FORK_GAME}-`)) return FORK_GAME
  const [, numbers, snapshot] = version.match(/^(\d+(?:\.\d+){2,3})(?:-[^+]*)?(?:\+(.+))?$/) ?? []
  const parts = numbers?.split('.').slice(0, -1)
  if (!parts) return undefined
  const game = (parts.length === 2 ? ['1', ...parts] : parts).join('.').replace(/\.0$/, '')
  return snapshot ? `${game}-${snapshot}` : game
}
