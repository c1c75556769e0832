import { isAbsolute, join } from 'node:path'
import { ARCHIVE_FORMATS } from '../../../archive/types.ts'
import type { BuildOptions, BuildReport } from '../../../operations/build/types.ts'
import { unique } from '../../../support/collections.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand, type Flag } from '../../command.ts'
import { reportToActions } from '../../github-actions.ts'
import { table } from '../../output/table.ts'

type Flags = Pick<BuildOptions, 'format' | 'outDir' | 'clean' | 'continue' | 'verify' | 'since' | 'check'> & {
  variant?: string[]
}

export const OUT_DIR_FLAG: Flag = {
  flags: '--out-dir <dir>',
  description: "the artifacts' folder (default: dist)",
  variable: true,
}

export const buildCommand = defineCommand<Flags, BuildReport>({
  name: 'build',
  summary: 'build artifacts, locking first if needed',
  args: [
    [
      '[targets...]',
      'all (the default), mrpack, curseforge, client, server, client-full, server-full, bundle, packwiz, routhio, huzma, sbom, report',
    ],
  ],
  flags: [
    {
      flags: '--format <format>',
      description: 'the form of archives',
      choices: ARCHIVE_FORMATS,
      variable: true,
    },
    OUT_DIR_FLAG,
    {
      flags: '--variant <name>',
      description: 'build only this variant, or base; repeatable',
      repeatable: true,
      variable: true,
    },
    { flags: '--since <old>', description: 'the earlier release, for a delta bundle or the report' },
    { flags: '--clean', description: 'afterwards, remove the artifacts of earlier builds' },
    {
      flags: '--verify',
      description: 'hash every file instead of trusting its size and times',
      variable: true,
    },
    {
      flags: '--check',
      description: 'check every side, downloading the mods that are only linked',
      variable: true,
    },
    { flags: '--no-check', description: 'build without checking that the pack starts' },
    { flags: '--continue', description: 'resume a build that stopped for files to download by hand' },
  ],
  examples: ['VERSION=1.4.0 packwright build all', 'packwright build server-full --format tar.gz'],

  async run({
    args,
    flags: { format, outDir, clean, verify, since, variant, check, continue: resume },
    options,
  }) {
    const { build } = await import('../../../operations/build/build.ts')
    const targets = args.length > 0 ? args : undefined
    const report = await build({
      ...options,
      targets,
      variants: variant,
      format,
      outDir,
      clean,
      verify,
      since,
      check,
      continue: resume,
    })
    reportToActions(report, options)
    return report
  },

  render(report, { options, terminal: { colors, columns = Infinity } }) {
    const { name, version, embedded } = report
    const artifacts = report.artifacts.map((artifact) => ({
      ...artifact,
      path: fromCurrentFolder(artifact.path, options.workdir),
    }))
    if (options.dryRun)
      return [
        `Would build ${name} ${version}:`,
        ...table(artifacts.map(({ target, path }) => [`  ${target}`, path])),
      ]
    const rows = artifacts.map(({ target, path, size }) => [`  ${target}`, path, formatSize(size)])
    const fits = table(rows).every((line) => line.length <= columns)
    const files = unique(embedded.map(({ path }) => path)).length
    return [
      `Built ${colors.bold(`${name} ${version}`)}:`,
      ...(fits
        ? table(rows, [2])
        : table(
            rows.map(([, path, size = '']) => [`  ${path}`, size]),
            [1],
          )),
      ...(files > 0 ? [colors.dim(`${count(files, 'embedded file')}: see build.json for licences.`)] : []),
    ]
  },
})

/** The report's paths start at the project, which need not be where the reader is. */
function fromCurrentFolder(path: string, workdir = '.'): string {
  return workdir === '.' || isAbsolute(path) ? path : join(workdir, path)
}
