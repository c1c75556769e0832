import type { CommandGroup } from '../../command.ts'

export const installingCommands: CommandGroup = { heading: 'Installing', commands: [] }
