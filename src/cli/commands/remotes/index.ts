import type { CommandGroup } from '../../command.ts'
import { addCommand, listCommand, removeCommand } from './edit.ts'
import { indexCommand } from './index-folder.ts'

export const remotesCommands: CommandGroup = {
  heading: 'Private repositories',
  commands: [
    {
      name: 'remote',
      summary: 'use folders and static sites of your own jars and packs',
      examples: ['packwright remote add local ../builds --first', 'packwright remote index public/mods'],
      commands: [addCommand, listCommand, removeCommand, indexCommand],
    },
  ],
}
