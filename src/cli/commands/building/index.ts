import type { CommandGroup } from '../../command.ts'
import { buildCommand } from './build.ts'
import { cleanCommand } from './clean.ts'
import { lockCommand } from './lock.ts'
import { syncCommand } from './sync.ts'
import { versionCommand } from './version.ts'

export const buildingCommands: CommandGroup = {
  heading: 'Building',
  commands: [buildCommand, lockCommand, syncCommand, cleanCommand, versionCommand],
}
