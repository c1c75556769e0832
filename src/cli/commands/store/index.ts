import type { CommandGroup } from '../../command.ts'

export const storeCommands: CommandGroup = { heading: 'The store', commands: [] }
