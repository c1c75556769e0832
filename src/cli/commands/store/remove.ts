import type {
  CacheClearResult,
  CacheCollectResult,
  CacheRemoveResult,
} from '../../../operations/cache/remove.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'

const operations = () => import('../../../operations/cache/remove.ts')

export const removeCommand = defineCommand<unknown, CacheRemoveResult>({
  name: 'rm',
  aliases: ['remove'],
  summary: 'remove objects from the store',
  args: [['<objects...>', 'file names, or the starts of hashes']],
  examples: ['packwright cache rm sodium-0.6.13.jar 3f9a1c'],

  run: async ({ args, options }) => (await operations()).cacheRemove({ ...options, objects: args }),

  render: ({ removed }, { options }) =>
    removed.map(
      ({ names, sha512, size }) =>
        `${verbOf(options)} ${names[0] ?? sha512.slice(0, 12)} (${formatSize(size)})`,
    ),
})

export const clearCommand = defineCommand<unknown, CacheClearResult>({
  name: 'clear',
  summary: 'empty the store',
  examples: ['packwright cache clear --dry-run'],

  run: async ({ options }) => (await operations()).cacheClear(options),

  render: (result, { options }) => [summarize(result, options)],
})

export const collectCommand = defineCommand<{ force?: boolean; maxSize?: string }, CacheCollectResult>({
  name: 'gc',
  summary: 'remove what no lock or install has used for 7 days',
  flags: [
    { flags: '--force', description: 'do not wait the 7 days' },
    { flags: '--max-size <size>', description: 'remove more to get below this size; objects in use stay' },
  ],
  examples: ['packwright cache gc', 'packwright cache gc --max-size 2GB --dry-run'],

  run: async ({ flags: { force, maxSize }, options }) =>
    (await operations()).cacheCollect({ ...options, force, maxSize }),

  render: (result, { options }) => [`${summarize(result, options)} That leaves ${formatSize(result.size)}.`],
})

function summarize({ removed, freed }: CacheClearResult, options: { dryRun?: boolean }): string {
  if (freed === 0 && removed.length === 0) return 'Nothing to remove.'
  return `${verbOf(options)} ${count(removed.length, 'object')}, and ${formatSize(freed)} in all.`
}

function verbOf({ dryRun }: { dryRun?: boolean }): string {
  return dryRun ? 'Would remove' : 'Removed'
}
