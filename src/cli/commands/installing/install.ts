import type { InstallResult } from '../../../install/types.ts'
import { usageError } from '../../../support/errors.ts'
import { defineCommand } from '../../command.ts'
import { FROM_ARGUMENT, type PackFlags, packFlags, packOptions, renderInstall } from './shared.ts'

type Flags = PackFlags & { runtime?: boolean; rollback?: boolean; verify?: boolean }

export const installCommand = defineCommand<Flags, InstallResult>({
  name: 'install',
  summary: 'install or update a pack in a game folder',
  args: [FROM_ARGUMENT],
  flags: [
    ...packFlags({
      into: 'the game folder',
      side: 'what the folder is for, needed the first time unless only a server fits',
    }),
    { flags: '--runtime', description: "also install the server's loader" },
    { flags: '--rollback', description: 'return to the previous install' },
    {
      flags: '--verify',
      description: 'hash every file instead of trusting its size and times',
      variable: true,
    },
  ],
  examples: [
    'packwright install --into /srv/minecraft --side server --runtime',
    'packwright install skyforge-1.4.0-bundle.zip --into ~/.minecraft --side client --without jade',
    'packwright install --into /srv/minecraft --rollback',
  ],

  async run({ args: [from], flags, options }) {
    const { into, runtime, rollback, verify } = flags
    if (!into) throw usageError('USAGE', 'Name the game folder.', 'Add --into DIR.')
    const { install } = await import('../../../operations/install.ts')
    return install({ ...options, ...packOptions(flags), from, into, runtime, rollback, verify })
  },
  render: (result, { options, terminal }) => renderInstall(result, options.dryRun, terminal.colors),
  exitCode: ({ changed }, { options }) => (options.dryRun && changed ? 1 : 0),
})
