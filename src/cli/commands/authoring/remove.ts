import type { RemoveResult } from '../../../operations/authoring/remove.ts'
import { defineCommand } from '../../command.ts'
import { type EditFlags, NO_UPDATE } from './flags.ts'
import { renderEdit } from './render.ts'

export const removeCommand = defineCommand<EditFlags, RemoveResult>({
  name: 'remove',
  aliases: ['rm'],
  summary: 'remove entries, and what only they needed',
  args: [['<names...>', 'slugs, or kind/slug where two kinds share one']],
  flags: [
    NO_UPDATE,
    { flags: '--variant <name>', description: 'remove them from this variant only' },
    { flags: '--deps', description: 'prune dependencies, which always happens' },
  ],
  examples: ['packwright remove sodium', 'packwright rm iris --variant lite'],

  async run({ args, flags: { update, variant }, options }) {
    const { remove } = await import('../../../operations/authoring/remove.ts')
    return remove({ ...options, names: args, update, variant })
  },

  render(result, invocation) {
    const verb = invocation.options.dryRun ? 'Would remove' : 'Removed'
    const notes = result.removed.map(({ slug, requiredBy }) =>
      requiredBy.length > 0
        ? `${verb} the entry, but ${slug} stays as a dependency of ${requiredBy.join(', ')}.`
        : `${verb} ${slug}.`,
    )
    return renderEdit(result, notes, invocation)
  },
})
