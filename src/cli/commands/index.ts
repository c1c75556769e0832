import type { CommandGroup } from '../command.ts'
import { authoringCommands } from './authoring/index.ts'
import { buildingCommands } from './building/index.ts'
import { checkingCommands } from './checking/index.ts'
import { comparingCommands } from './comparing/index.ts'
import { installingCommands } from './installing/index.ts'
import { packmakerCommands } from './packmaker/index.ts'
import { publishingCommands } from './publishing/index.ts'
import { remotesCommands } from './remotes/index.ts'
import { startingCommands } from './starting/index.ts'
import { storeCommands } from './store/index.ts'

export const COMMAND_GROUPS: CommandGroup[] = [
  buildingCommands,
  startingCommands,
  authoringCommands,
  checkingCommands,
  installingCommands,
  comparingCommands,
  publishingCommands,
  storeCommands,
  remotesCommands,
  packmakerCommands,
]
