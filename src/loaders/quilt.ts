import { type MetaService, metaVersions, resolveFromMeta } from './fabric.ts'
import { installerPath, jarLaunch, onEverySystem } from './shared.ts'
import type { Loader } from './types.ts'

const INSTALLER_JAVA = 17

const QUILT: MetaService = {
  title: 'Quilt',
  base: 'https://meta.quiltmc.org/v3/versions',
  installerUrl: (version) =>
    `https://maven.quiltmc.org/repository/release/org/quiltmc/quilt-installer/${version}/quilt-installer-${version}.jar`,
  isStable: ({ version }) => !version.includes('-'),
}

export const quilt: Loader = {
  name: 'quilt',
  title: QUILT.title,
  ids: {
    mrpack: 'quilt-loader',
    prism: 'org.quiltmc.quilt-loader',
    packwiz: 'quilt',
    curseforge: (_, version) => `quilt-${version}`,
  },
  tags: () => [['quilt'], ['fabric']],
  versions: (minecraft, context) => metaVersions(QUILT, minecraft, context),
  async resolve(minecraft, asked, context) {
    return { ...(await resolveFromMeta(QUILT, { minecraft, asked }, context)), java: INSTALLER_JAVA }
  },
  server(game, { version, file }) {
    const path = installerPath(file)
    return {
      downloads: [{ ...file, path }],
      install: [
        '-jar',
        path,
        'install',
        'server',
        game.version,
        version,
        '--install-dir=.',
        '--download-server',
      ],
      launches: onEverySystem(jarLaunch('quilt-server-launch.jar')),
    }
  },
}
