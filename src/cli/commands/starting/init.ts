import { CI_SERVICES } from '../../../operations/init/pipelines.ts'
import type { InitOptions, InitResult, PackAnswers } from '../../../operations/init/types.ts'
import { defineCommand } from '../../command.ts'
import { renderInit } from './render.ts'

type Flags = Omit<PackAnswers, 'gameVersions'> &
  Pick<InitOptions, 'from' | 'ci' | 'force'> & { gameVersions?: string[] }

export const initCommand = defineCommand<Flags, InitResult>({
  name: 'init',
  summary: 'start a pack, or import one from another tool',
  args: [['[dir]', "the new project's folder (default: this one)"]],
  flags: [
    {
      flags: '--from <pack>',
      description:
        'import an .mrpack, a CurseForge zip or manifest.json, a modpack page, or the folder of a packwiz, empack or mpm project, an instance or a server',
    },
    ...[
      { flags: '-n, --pack-name <name>', description: "the name that players see (default: the folder's)" },
      { flags: '-A, --author <name>', description: 'who makes the pack' },
      { flags: '--pack-version <version>', description: "the pack's version (default: 1.0.0)" },
      { flags: '--mc-version <version>', description: 'the game version (default: the newest release)' },
      {
        flags: '-m, --modloader <name>',
        description: 'fabric (the default), neoforge, forge, quilt, paper, folia, velocity or none',
      },
      { flags: '--loader-version <version>', description: 'recommended (the default), latest or a version' },
      {
        flags: '--game-versions <list>',
        description: 'other game versions whose files may be used, with commas',
        repeatable: true,
      },
      { flags: '--datapack-folder <dir>', description: 'where data packs go in the game folder' },
    ].map((flag) => ({ ...flag, variable: true })),
    {
      flags: '--ci <service>',
      description: 'add a release pipeline, also to an existing project',
      choices: CI_SERVICES,
    },
    { flags: '-f, --force', description: 'overwrite files that exist' },
  ],
  examples: [
    'packwright init skyforge',
    'packwright init skyforge -y --modloader neoforge --mc-version 1.21.1',
    'packwright init skyforge --from skyforge-1.4.0.mrpack',
    'packwright init --ci github',
  ],

  async run({ args: [dir], flags, options, terminal }) {
    const { init } = await import('../../../operations/init/init.ts')
    const {
      packName,
      author,
      packVersion,
      mcVersion,
      modloader,
      loaderVersion,
      datapackFolder,
      from,
      ci,
      force,
    } = flags
    return init({
      ...options,
      ...{ dir, from, ci, force },
      ...{ packName, author, packVersion, mcVersion, modloader, loaderVersion, datapackFolder },
      gameVersions: flags.gameVersions?.flatMap((list) => list.split(/[\s,]+/)),
      onQuestions: terminal.interactive ? (await import('./questions.ts')).askAboutPack : undefined,
    })
  },
  render: (result, { options, terminal }) => renderInit(result, options.dryRun ?? false, terminal.colors),
})
