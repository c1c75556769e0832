import type { SyncResult } from '../../../operations/sync.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { renderLock } from '../../output/changes.ts'

export const syncCommand = defineCommand<unknown, SyncResult>({
  name: 'sync',
  summary: 'lock and fill the store, so that builds work offline',
  examples: ['packwright sync && packwright build all --offline'],

  run: async ({ options }) => (await import('../../../operations/sync.ts')).sync(options),

  render(result, { options: { dryRun }, terminal }) {
    const { downloads } = result
    const size = formatSize(downloads.reduce((total, file) => total + (file.size ?? 0), 0))
    const fetched = `${dryRun ? 'Would download' : 'Downloaded'} ${count(downloads.length, 'file')} (${size}).`
    return [
      ...renderLock(result, dryRun, terminal.colors),
      downloads.length > 0 ? fetched : 'The store has every file.',
    ]
  },
  exitCode: ({ changed, downloads }, { options }) =>
    options.dryRun && (changed || downloads.length > 0) ? 1 : 0,
})
