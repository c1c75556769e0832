import type { CommandGroup } from '../../command.ts'
import { diffCommand } from './diff.ts'

export const comparingCommands: CommandGroup = { heading: 'Releasing', commands: [diffCommand] }
