import type { InstallResult } from '../../../install/types.ts'
import type { PackmakerRelease, PackmakerReleaseOptions } from '../../../operations/packmaker/release.ts'
import type { RunResult } from '../../../operations/run.ts'
import { formatSize } from '../../../support/words.ts'
import { defineCommand, type Invocation } from '../../command.ts'
import { consoleOf } from '../installing/run.ts'
import { renderInstall } from '../installing/shared.ts'
import { BUILD_FLAGS, type BuildFlags, LOCKS_ARGUMENT } from './flags.ts'

const installs = () => import('../../../operations/packmaker/install.ts')

export const buildCommands = [
  releaseCommand('curseforge', 'the CurseForge zip, as build/release/<name>-<version>.zip'),
  installCommand('server', 'an installed server in build/server', 'buildPackmakerServer'),
  installCommand('local', "the client's game folder in build/local", 'buildPackmakerLocal'),
  releaseCommand('routhio', "the launcher's site, as build/release/<name>-<version>-routhio.zip"),
  releaseCommand('pack', "packmaker's own format, as build/release/<name>-<version>.pack"),
  defineCommand<BuildFlags, RunResult>({
    ...describe('launch', 'start the client, like `run --side client`'),
    run: async (invocation) =>
      (await installs()).launchPackmakerPack({
        ...optionsOf(invocation),
        stdio: consoleOf(invocation).stdio,
      }),
    render: ({ install }, { options, terminal }) =>
      options.dryRun ? renderInstall(install, true, terminal.colors) : [],
    exitCode: ({ exitCode }) => exitCode ?? 0,
  }),
]

function releaseCommand(kind: PackmakerReleaseOptions['kind'], what: string) {
  return defineCommand<BuildFlags, PackmakerRelease>({
    ...describe(`build-${kind}`, `build ${what}`),
    async run(invocation) {
      const { buildPackmakerRelease } = await import('../../../operations/packmaker/release.ts')
      return buildPackmakerRelease({ ...optionsOf(invocation), kind })
    },
    render: ({ name, version, folder, path, size }, { options: { dryRun }, terminal: { colors } }) => [
      `${dryRun ? 'Would build' : 'Built'} ${colors.bold(`${name} ${version}`)}:`,
      `  ${folder}/`,
      dryRun ? `  ${path}` : `  ${path}  ${formatSize(size)}`,
    ],
  })
}

function installCommand(
  kind: string,
  what: string,
  operation: 'buildPackmakerServer' | 'buildPackmakerLocal',
) {
  return defineCommand<BuildFlags, InstallResult>({
    ...describe(`build-${kind}`, `build ${what}`),
    run: async (invocation) => (await installs())[operation](optionsOf(invocation)),
    render: (result, { options, terminal }) => renderInstall(result, options.dryRun, terminal.colors),
  })
}

function describe(name: string, summary: string) {
  const examples = [`packwright ${name}`, `VERSION=1.4.0 packwright ${name} base.lock extras.lock`]
  return { name, summary, args: [LOCKS_ARGUMENT], flags: BUILD_FLAGS, examples }
}

function optionsOf({
  args,
  flags: { buildDir, releaseDir, releaseFormat },
  options,
}: Invocation<BuildFlags>) {
  return { ...options, locks: args, buildDir, releaseDir, releaseFormat }
}
