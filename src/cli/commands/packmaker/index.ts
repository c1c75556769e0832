import type { CommandGroup } from '../../command.ts'

export const packmakerCommands: CommandGroup = { heading: "For packmaker's pipelines", commands: [] }
