import type { CommandGroup } from '../../command.ts'

export const startingCommands: CommandGroup = { heading: 'Starting a pack', commands: [] }
