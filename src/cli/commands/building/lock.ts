import type { LockResult } from '../../../operations/lock.ts'
import { defineCommand } from '../../command.ts'
import { renderLock } from '../../output/changes.ts'

export const lockCommand = defineCommand<{ strict?: boolean }, LockResult>({
  name: 'lock',
  summary: 'pin what the definition asks for; pins that fit stay',
  args: [['[files...]', 'definitions to merge, like --file']],
  flags: [
    { flags: '--strict', description: "do not let 1.16.4 and 1.16.5 accept each other's files" },
    { flags: '--no-strict', description: 'let them, which is the default' },
  ],
  examples: ['packwright lock', 'packwright lock --dry-run   # exits 1 if the lock would change'],

  async run({ args, flags, options }) {
    const { lock } = await import('../../../operations/lock.ts')
    return lock({ ...options, files: [...(options.files ?? []), ...args], strict: flags.strict })
  },
  render: (result, { options, terminal }) => renderLock(result, options.dryRun, terminal.colors),
  exitCode: ({ changed }, { options }) => (options.dryRun && changed ? 1 : 0),
})
