import { usageError } from './errors.ts'

const MIB = 2 ** 20

/** Bounds on input, far above real use. Keep docs/limits.md in step. */
export const LIMITS = {
  definitionBytes: 2 * MIB,
  textBytes: 64 * MIB,
  yamlDepth: 32,
  yamlNodes: 200_000,
  entries: 10_000,
  replyBytes: 64 * MIB,
  downloadBytes: 4096 * MIB,
  archiveEntries: 500_000,
  unpackedBytes: 32_768 * MIB,
} as const

export function refuseAbove(limit: number, amount: number, what: string): void {
  if (amount <= limit) return
  throw usageError(
    'LIMIT_EXCEEDED',
    `There are more than ${limit} ${what}.`,
    'That is far more than a pack needs. Check that this is the right file.',
  )
}
