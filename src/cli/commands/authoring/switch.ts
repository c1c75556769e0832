import type { SwitchResult } from '../../../operations/authoring/switch.ts'
import { type AnyCommand, defineCommand } from '../../command.ts'
import { type EditFlags, NO_UPDATE } from './flags.ts'
import { renderEdit } from './render.ts'

export const enableCommand = switchCommand('enable', 'Enabled', 'bring disabled entries back')

export const disableCommand = switchCommand(
  'disable',
  'Disabled',
  'leave entries out, but keep their options',
)

function switchCommand(name: 'enable' | 'disable', done: string, summary: string): AnyCommand {
  return defineCommand<EditFlags, SwitchResult>({
    name,
    summary,
    args: [['<names...>', 'slugs, or kind/slug where two kinds share one']],
    flags: [NO_UPDATE, { flags: '--variant <name>', description: `${name} them in this variant only` }],
    examples: [`packwright ${name} spark`],

    async run({ args, flags: { update, variant }, options }) {
      const operations = await import('../../../operations/authoring/switch.ts')
      return operations[name]({ ...options, names: args, update, variant })
    },

    render(result, invocation) {
      const verb = invocation.options.dryRun ? `Would ${name}` : done
      const notes = result.entries.map(({ slug, switched }) =>
        switched ? `${verb} ${slug}.` : `${slug} is ${name}d already.`,
      )
      return renderEdit(result, notes, invocation)
    },
  })
}
