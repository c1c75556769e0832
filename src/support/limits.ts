import { usageError } from './errors.ts'

const MIB = 2 ** 20

/** Bounds on input, far above real use. Keep docs/limits.md in step. */
export const LIMITS = {
  definitionBytes: 2 * MIB,
  settingsBytes: MIB,
  textBytes: 64 * MIB,
  manifestValues: 3_000_000,
  yamlDepth: 32,
  yamlTokens: 300_000,
  yamlNodes: 200_000,
  yamlCharacters: 4 * MIB,
  entries: 10_000,
  variants: 100,
  expandedCharacters: MIB,
  templateBytes: 4 * MIB,
  templateTags: 50_000,
  templateSteps: 1_000_000,
  templateMemory: 8 * MIB,
  templateSeconds: 60,
  replyBytes: 64 * MIB,
  downloadBytes: 4096 * MIB,
  archiveEntries: 200_000,
  unpackedBytes: 32_768 * MIB,
} as const

export function refuseAbove(limit: number, amount: number, what: string): void {
  if (amount <= limit) return
  throw usageError(
    'LIMIT_EXCEEDED',
    `There are more than ${limit.toLocaleString('en-US')} ${what}.`,
    'That is far more than a pack needs. Check that this is the right file. docs/limits.md lists the limits.',
  )
}

/** For JSON and TOML, before parsing: a value takes many times more memory than its text. */
export function refuseManyValues(text: string, name: string): void {
  if (text.length <= LIMITS.manifestValues) return
  const [starts, what] = [/[,=[{]/g, `values in ${name}`]
  for (let count = 1; starts.test(text); count++) refuseAbove(LIMITS.manifestValues, count, what)
}
