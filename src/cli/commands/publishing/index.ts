import type { CommandGroup } from '../../command.ts'

export const publishingCommands: CommandGroup = { heading: 'Releasing', commands: [] }
