import type { CommandGroup } from '../../command.ts'
import { addCommand, pushCommand } from './fill.ts'
import { listCommand, statsCommand, verifyCommand } from './inspect.ts'
import { clearCommand, collectCommand, removeCommand } from './remove.ts'

export const storeCommands: CommandGroup = {
  heading: 'The store',
  commands: [
    {
      name: 'cache',
      summary: 'inspect, verify, collect and share the store',
      examples: ['packwright cache stats', 'packwright cache gc --max-size 2GB'],
      commands: [
        listCommand,
        statsCommand,
        addCommand,
        removeCommand,
        clearCommand,
        verifyCommand,
        collectCommand,
        pushCommand,
      ],
    },
  ],
}
