import type { CleanResult } from '../../../operations/clean.ts'
import { usageError } from '../../../support/errors.ts'
import { suggest } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { OUT_DIR_FLAG } from './build.ts'

export const cleanCommand = defineCommand<{ outDir?: string }, CleanResult>({
  name: 'clean',
  summary: 'remove built artifacts, or empty the store',
  args: [['[what]', 'builds (the default), cache or all']],
  flags: [OUT_DIR_FLAG],
  examples: ['packwright clean', 'packwright clean all --dry-run'],

  async run({ args: [asked = 'builds'], flags, options }) {
    const { clean, CLEAN_SCOPES } = await import('../../../operations/clean.ts')
    const what = CLEAN_SCOPES.find((scope) => scope === asked)
    if (!what)
      throw usageError(
        'USAGE',
        `"${asked}" is nothing that can be cleaned.`,
        suggest(asked, [...CLEAN_SCOPES]),
      )
    return clean({ ...options, what, outDir: flags.outDir })
  },
  render: ({ removed }, { options }) =>
    removed.length > 0
      ? removed.map((path) => `${options.dryRun ? 'Would remove' : 'Removed'} ${path}`)
      : ['Nothing to remove.'],
})
