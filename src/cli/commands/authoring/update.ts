import type { UpdateResult } from '../../../operations/authoring/update.ts'
import { listSome } from '../../../support/words.ts'
import { defineCommand, type Flag } from '../../command.ts'
import { renderLock } from '../../output/changes.ts'

export const ALLOW_DOWNGRADE: Flag = {
  flags: '--allow-downgrade',
  description: 'take the best release even if it is older than the locked one',
}

export const updateCommand = defineCommand<{ allowDowngrade?: boolean }, UpdateResult>({
  name: 'update',
  summary: 'move pins to the newest releases that fit',
  args: [['[names...]', 'slugs, minecraft or the loader (default: everything)']],
  flags: [ALLOW_DOWNGRADE],
  examples: ['packwright update', 'packwright update sodium iris --dry-run'],

  async run({ args, flags: { allowDowngrade }, options }) {
    const { update } = await import('../../../operations/authoring/update.ts')
    return update({ ...options, names: args, allowDowngrade })
  },
  render: (result, { options, terminal }) => [
    ...renderLock(result, options.dryRun, terminal.colors),
    ...renderPinned(result.pinned),
  ],
})

export function renderPinned(slugs: string[]): string[] {
  return slugs.length > 0 ? [`Pinned by the definition, so not checked: ${listSome(slugs)}.`] : []
}
