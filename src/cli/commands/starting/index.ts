import type { CommandGroup } from '../../command.ts'
import { initCommand } from './init.ts'

export const startingCommands: CommandGroup = { heading: 'Starting a pack', commands: [initCommand] }
