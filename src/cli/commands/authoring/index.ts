import type { CommandGroup } from '../../command.ts'
import { withPackmakerInfo, withPackmakerSearch } from '../packmaker/forms.ts'
import { addCommand } from './add.ts'
import { completionCommand } from './completion/command.ts'
import { infoCommand } from './info.ts'
import { listCommand } from './list.ts'
import { outdatedCommand } from './outdated.ts'
import { removeCommand } from './remove.ts'
import { schemaCommand } from './schema.ts'
import { searchCommand } from './search.ts'
import { statusCommand } from './status.ts'
import { disableCommand, enableCommand } from './switch.ts'
import { updateCommand } from './update.ts'
import { whyCommand } from './why.ts'

export const authoringCommands: CommandGroup = {
  heading: 'Maintaining a pack',
  commands: [
    addCommand,
    removeCommand,
    enableCommand,
    disableCommand,
    updateCommand,
    outdatedCommand,
    listCommand,
    whyCommand,
    withPackmakerSearch(searchCommand),
    withPackmakerInfo(infoCommand),
    statusCommand,
    schemaCommand,
    completionCommand,
  ],
}
