import type { CommandGroup } from '../../command.ts'
import { buildCommands } from './builds.ts'
import { convertCommand } from './convert.ts'
import { listCommands } from './lists.ts'
import { updatedbCommand } from './updatedb.ts'

export const packmakerCommands: CommandGroup = {
  heading: "For packmaker's pipelines",
  commands: [...buildCommands, ...listCommands, convertCommand, updatedbCommand],
}
