import type { CommandGroup } from '../../command.ts'

export const checkingCommands: CommandGroup = { heading: 'Checking', commands: [] }
