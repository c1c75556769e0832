import type { CommandGroup } from '../../command.ts'

export const remotesCommands: CommandGroup = { heading: 'Private repositories', commands: [] }
