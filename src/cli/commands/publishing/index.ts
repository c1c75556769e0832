import type { CommandGroup } from '../../command.ts'
import { publishCommand } from './publish.ts'

export const publishingCommands: CommandGroup = { heading: 'Releasing', commands: [publishCommand] }
