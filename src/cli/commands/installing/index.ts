import type { CommandGroup } from '../../command.ts'
import { doctorCommand, requirementsCommand } from './doctor.ts'
import { installCommand } from './install.ts'
import { runCommand } from './run.ts'

export const installingCommands: CommandGroup = {
  heading: 'Installing',
  commands: [installCommand, runCommand, doctorCommand, requirementsCommand],
}
