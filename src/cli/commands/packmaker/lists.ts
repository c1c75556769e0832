import type { LocksOptions } from '../../../operations/packmaker/locks.ts'
import { defineCommand } from '../../command.ts'
import { LIST_FLAGS, LOCKS_ARGUMENT, type OutputFlags } from './flags.ts'

type Row = Record<string, string>

const operations = () => import('../../../operations/packmaker/describe.ts')

export const listCommands = [
  listCommand('modsinfo', 'list the locked mods', ['Name', 'Filename'], async (options) =>
    (await operations()).packmakerAddons({ ...options, kind: 'mod' }),
  ),
  listCommand('resourcepacksinfo', 'list the locked resource packs', ['Name', 'Filename'], async (options) =>
    (await operations()).packmakerAddons({ ...options, kind: 'resourcepack' }),
  ),
  listCommand(
    'findupdates',
    'list newer files, for pinned entries too',
    ['current version', 'new version'],
    async (options) => (await operations()).findPackmakerUpdates(options),
  ),
]

function listCommand(
  name: string,
  summary: string,
  columns: string[],
  list: (options: LocksOptions) => Promise<Row[]>,
) {
  return defineCommand<OutputFlags, Row[]>({
    name,
    summary,
    args: [LOCKS_ARGUMENT],
    flags: LIST_FLAGS,
    examples: [`packwright ${name}`, `packwright ${name} -f value -c '${columns[1]}'`],
    run: ({ args, options }) => list({ ...options, locks: args }),
    render: async (rows, { flags }) => (await import('./formats.ts')).formatList(columns, rows, flags),
  })
}
