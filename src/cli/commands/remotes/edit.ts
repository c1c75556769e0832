import type { RemoteEditResult } from '../../../operations/remotes/edit.ts'
import type { RemoteListResult } from '../../../operations/remotes/list.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'

const edits = () => import('../../../operations/remotes/edit.ts')

export const addCommand = defineCommand<{ first?: boolean }, RemoteEditResult>({
  name: 'add',
  summary: 'name a repository in the definition',
  args: [
    ['<name>', 'as in name:slug'],
    ['<location>', 'a folder, or the address of a static site'],
  ],
  flags: [
    { flags: '--first', description: 'also put it at the front of sources:, ahead of the public sites' },
  ],
  examples: [
    'packwright remote add team https://mods.example.org/',
    'packwright remote add local ../builds --first',
  ],

  run: async ({ args: [name = '', location = ''], flags, options }) =>
    (await edits()).remoteAdd({ ...options, name, location, first: flags.first }),

  render({ remote: { name, location, priority }, files }, { options }) {
    if (files.length === 0) return [`${name} already is ${location}.`]
    const next = priority
      ? 'Run `packwright lock` to take what it has.'
      : `List its projects as ${name}:slug, or name it in \`sources:\`.`
    return options.dryRun ? [`Would add ${name} (${location}).`] : [`Added ${name} (${location}).`, next]
  },
})

export const listCommand = defineCommand<unknown, RemoteListResult>({
  name: 'list',
  aliases: ['ls'],
  summary: "show the definition's repositories",
  examples: ['packwright remote list'],

  run: async ({ options }) => (await import('../../../operations/remotes/list.ts')).remoteList(options),

  render: ({ remotes }) =>
    remotes.length > 0
      ? table(
          remotes.map(({ name, location, priority }) => [
            name,
            location,
            priority ? `source ${priority}` : '',
          ]),
        )
      : ['The definition has no remotes. Add one with `packwright remote add`.'],
})

export const removeCommand = defineCommand<unknown, RemoteEditResult>({
  name: 'remove',
  aliases: ['rm'],
  summary: 'take a repository out of the definition; its files stay',
  args: [['<name>', 'the remote']],
  examples: ['packwright remote remove local'],

  run: async ({ args: [name = ''], options }) => (await edits()).remoteRemove({ ...options, name }),

  render: ({ remote: { name, priority } }, { options }) =>
    options.dryRun
      ? [`Would remove ${name}.`]
      : [
          `Removed ${name}.`,
          ...(priority
            ? ['The next `packwright lock` looks for what it provided in the other sources.']
            : []),
        ],
})
