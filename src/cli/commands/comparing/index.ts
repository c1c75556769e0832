import type { CommandGroup } from '../../command.ts'

export const comparingCommands: CommandGroup = { heading: 'Releasing', commands: [] }
