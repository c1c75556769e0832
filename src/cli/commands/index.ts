import type { CommandGroup } from '../command.ts'
import { buildingCommands } from './building/index.ts'

export const COMMAND_GROUPS: CommandGroup[] = [buildingCommands]
