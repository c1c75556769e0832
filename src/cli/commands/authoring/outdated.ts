import type { Colors } from 'picocolors/types.js'
import type { MigrationEntry, MigrationResult } from '../../../operations/authoring/migration.ts'
import type { OutdatedResult } from '../../../operations/authoring/update.ts'
import { usageError } from '../../../support/errors.ts'
import { count } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { renderChanges } from '../../output/changes.ts'
import { table } from '../../output/table.ts'
import { ALLOW_DOWNGRADE, renderPinned } from './update.ts'

interface Flags {
  minecraft?: string
  variant?: string
  allowDowngrade?: boolean
  exitCode?: boolean
}

export const outdatedCommand = defineCommand<Flags, OutdatedResult | MigrationResult>({
  name: 'outdated',
  summary: 'show what update would move, or what blocks another game version',
  args: [['[names...]', 'slugs (default: everything)']],
  flags: [
    {
      flags: '--minecraft <version>',
      description: 'list what blocks a move to it; exits 1 if anything does',
    },
    { flags: '--variant <name>', description: 'with --minecraft: check this variant only' },
    ALLOW_DOWNGRADE,
    { flags: '--exit-code', description: 'exit 1 if there are updates' },
  ],
  examples: ['packwright outdated', 'packwright outdated --minecraft 1.21.4'],

  async run({ args, flags: { minecraft, variant, allowDowngrade }, options }) {
    if (minecraft === undefined) {
      if (variant)
        throw usageError('USAGE', '--variant goes with --minecraft.', 'Leave it out to check all variants.')
      const { outdated } = await import('../../../operations/authoring/update.ts')
      return outdated({ ...options, names: args, allowDowngrade })
    }
    if (args.length > 0)
      throw usageError('USAGE', '--minecraft checks the whole pack.', 'Leave out the names.')
    const { checkMigration } = await import('../../../operations/authoring/migration.ts')
    return checkMigration({ ...options, minecraft, variant })
  },

  render(result, { terminal: { colors } }) {
    if ('blockers' in result) return renderMigration(result, colors)
    const { changes, pinned } = result
    const verdict =
      changes.length > 0
        ? `\`packwright update\` would make ${count(changes.length, 'change')}.`
        : 'Everything is up to date.'
    return [...renderChanges(changes, colors), verdict, ...renderPinned(pinned)]
  },

  exitCode: (result, { flags }) =>
    Number(
      'blockers' in result
        ? result.blockers.length > 0
        : Boolean(flags.exitCode) && result.changes.length > 0,
    ),
})

function renderMigration({ minecraft, blockers, unknown, ready }: MigrationResult, colors: Colors): string[] {
  const rowOf =
    (mark: string) =>
    ({ slug, reason, requiredBy, variant }: MigrationEntry) => {
      const notes = [
        requiredBy && `needed by ${requiredBy.join(', ')}`,
        variant && `variant ${variant}`,
      ].filter(Boolean)
      return [`${mark} ${slug}`, `${reason}${notes.length > 0 ? colors.dim(` (${notes.join('; ')})`) : ''}`]
    }
  const others = unknown.length > 0 ? `, ${unknown.length} to check by hand` : ''
  return [
    ...table([...blockers.map(rowOf(colors.red('x'))), ...unknown.map(rowOf(colors.yellow('?')))]),
    `Minecraft ${minecraft}: ${ready.length} ready, ${blockers.length} blocking${others}.`,
  ]
}
