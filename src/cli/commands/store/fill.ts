import type { CacheAddResult } from '../../../operations/cache/add.ts'
import type { CachePushResult } from '../../../operations/cache/push.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'

export const addCommand = defineCommand<unknown, CacheAddResult>({
  name: 'add',
  summary: 'put files into the store, where locks find them by hash',
  args: [['<from...>', 'files, folders or URLs']],
  examples: ['packwright cache add ~/Downloads/restricted-mod.jar', 'packwright cache add old-server/mods'],

  run: async ({ args, options }) =>
    (await import('../../../operations/cache/add.ts')).cacheAdd({ ...options, from: args }),

  render: ({ added }, { options }) =>
    added.length > 0
      ? added.map(
          ({ name, sha512, size }) =>
            `${options.dryRun ? 'Would add' : 'Added'} ${name} (${sha512.slice(0, 12)}, ${formatSize(size)})`,
        )
      : ['Nothing to add.'],
})

export const pushCommand = defineCommand<{ force?: boolean }, CachePushResult>({
  name: 'push',
  summary: 'upload the objects that the remote store lacks',
  flags: [{ flags: '--force', description: 'upload all of them, to replace damaged ones' }],
  examples: ['packwright sync && packwright cache push --remote-store s3://bucket/packwright'],

  run: async ({ flags, options }) =>
    (await import('../../../operations/cache/push.ts')).cachePush({ ...options, force: flags.force }),

  render({ remote, pushed, present }, { options }) {
    const size = formatSize(pushed.reduce((total, object) => total + object.size, 0))
    const verb = options.dryRun ? 'Would push' : 'Pushed'
    return [`${verb} ${count(pushed.length, 'object')} (${size}) to ${remote}, which had ${present} already.`]
  },
})
