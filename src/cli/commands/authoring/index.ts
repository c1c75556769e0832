import type { CommandGroup } from '../../command.ts'

export const authoringCommands: CommandGroup = { heading: 'Maintaining a pack', commands: [] }
