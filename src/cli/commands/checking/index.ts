import type { CommandGroup } from '../../command.ts'
import { checkCommand } from './check.ts'

export const checkingCommands: CommandGroup = { heading: 'Checking', commands: [checkCommand] }
