import { isSwitchedOn } from '../../../context/environment.ts'
import type { CheckOptions, CheckResult } from '../../../operations/check/types.ts'
import { GAME_SIDES } from '../../../support/sides.ts'
import { defineCommand } from '../../command.ts'
import { annotationsOf } from './annotations.ts'
import { renderCheck } from './render.ts'

type Flags = Pick<
  CheckOptions,
  'minecraft' | 'loader' | 'java' | 'side' | 'ignore' | 'fix' | 'maxDownloads'
> & {
  variant?: string[]
}

export const checkCommand = defineCommand<Flags, CheckResult>({
  name: 'check',
  summary: 'tell from the jars whether the pack will start, and repair it',
  args: [['[dir]', 'a mods folder to check instead of the project']],
  flags: [
    { flags: '--fix', description: 'make the smallest change of the lock that removes the errors' },
    {
      flags: '--max-downloads <n>',
      description: 'how many jars --fix may try (default: 100)',
      atLeast: 0,
      variable: true,
    },
    { flags: '--minecraft <version>', description: "the folder's game version" },
    { flags: '--loader <name[@version]>', description: "the folder's loader" },
    { flags: '--java <major>', description: 'the Java that the pack runs on', atLeast: 8 },
    { flags: '--side <side>', description: 'check only this side', choices: GAME_SIDES },
    {
      flags: '--variant <name>',
      description: 'check only this variant, or base; repeatable',
      repeatable: true,
    },
    {
      flags: '--ignore <finding>',
      description: 'waive a finding, like check.ignore; repeatable',
      repeatable: true,
    },
  ],
  examples: [
    'packwright check',
    'packwright check --fix',
    'packwright check server/mods --minecraft 1.20.1 --loader forge@47.3.0',
  ],

  async run({ args: [folder], flags, options, terminal }) {
    const { check } = await import('../../../operations/check/check.ts')
    const { minecraft, loader, java, side, ignore, fix, maxDownloads, variant: variants } = flags
    const result = await check({
      ...options,
      folder,
      minecraft,
      loader,
      java,
      side,
      ignore,
      fix,
      maxDownloads,
      variants,
    })
    // The runner reads both streams, and stdout may be JSON.
    if (isSwitchedOn(options.env?.GITHUB_ACTIONS)) terminal.annotate(annotationsOf(result.findings, options))
    return result
  },
  render: (result, { options, terminal }) => renderCheck(result, options.dryRun, terminal.colors),
  exitCode: ({ ok, findings }, { options }) =>
    !ok || (options.failOnWarning && findings.length > 0) ? 1 : 0,
})
