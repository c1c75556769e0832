import type { CacheListResult, CacheStatsResult } from '../../../operations/cache/list.ts'
import type { CacheVerifyResult } from '../../../operations/cache/verify.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'

export const listCommand = defineCommand<unknown, CacheListResult>({
  name: 'ls',
  aliases: ['list'],
  summary: "list the store's objects",
  examples: ['packwright cache ls --json'],

  run: async ({ options }) => (await import('../../../operations/cache/list.ts')).cacheList(options),

  render({ path, objects }, { terminal: { colors } }) {
    if (objects.length === 0) return [`The store in ${path} has no objects.`]
    const rows = objects.map(({ sha512, size, names, usedBy }) => [
      colors.dim(sha512.slice(0, 12)),
      formatSize(size),
      names.join(', '),
      colors.dim(usedBy.length > 0 ? '' : 'unused'),
    ])
    return table(rows, [1])
  },
})

export const statsCommand = defineCommand<unknown, CacheStatsResult>({
  name: 'stats',
  summary: 'show how much the store holds, and for whom',
  examples: ['packwright cache stats'],

  run: async ({ options }) => (await import('../../../operations/cache/list.ts')).cacheStats(options),

  render({ path, size, objects, referenced, deflated, holders, lastCollected }, { terminal: { colors } }) {
    const amounts = { Objects: objects, '  of them in use': referenced, 'Deflated forms': deflated }
    const rows = Object.entries(amounts).map(([label, amount]) => [
      `  ${label}`,
      String(amount.count),
      formatSize(amount.size),
    ])
    return [
      `${colors.bold(formatSize(size))} in ${path}`,
      ...table(rows, [1, 2]),
      ...(holders.length > 0
        ? ['Used by:', ...table(holders.map((holder) => [`  ${holder.kind}`, holder.path]))]
        : []),
      colors.dim(lastCollected ? `Last collected on ${lastCollected.slice(0, 10)}.` : 'Never collected.'),
    ]
  },
})

export const verifyCommand = defineCommand<{ repair?: boolean }, CacheVerifyResult>({
  name: 'verify',
  summary: 'hash every object; exits 1 if one is corrupted or missing',
  flags: [{ flags: '--repair', description: 'remove those, and fetch them again where possible' }],
  examples: ['packwright cache verify --repair'],

  run: async ({ flags, options }) =>
    (await import('../../../operations/cache/verify.ts')).cacheVerify({ ...options, repair: flags.repair }),

  render(result, { terminal: { colors } }) {
    const { valid, corrupted, missing, repaired, removed } = result
    const outcome = (name: string) =>
      repaired.includes(name) ? 'fetched again' : removed.includes(name) ? 'removed' : ''
    const rows = Object.entries({ corrupted, missing }).flatMap(([state, names]) =>
      names.map((name) => [colors.red(state), name.slice(0, 12), outcome(name)]),
    )
    return [
      ...table(rows),
      `${count(valid.length, 'valid object')}, ${corrupted.length} corrupted, ${missing.length} missing.`,
      ...(isSound(result) ? [] : ['Run `packwright cache verify --repair`.']),
    ]
  },
  exitCode: (result) => (isSound(result) ? 0 : 1),
})

function isSound({ corrupted, missing, repaired, removed }: CacheVerifyResult): boolean {
  return corrupted.length + missing.length === repaired.length + removed.length
}
