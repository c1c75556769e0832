import type { Install } from './record.ts'
import type { InstallResult } from './types.ts'

export interface Outcome {
  result: InstallResult
  /** What the folder holds now. */
  install: Install
}

type Changes = { remove: { path: string }[]; write: { path: string; found?: string }[] }

/** The part of a result that an install and the steps to it give. */
export function describeChanges(
  { name, version, variant, side, optional }: Install,
  { remove, write }: Changes,
) {
  const pathsOf = (steps: { path: string }[]) => steps.map(({ path }) => path)
  return {
    ...{ name, version, variant: variant ?? null, side, optional },
    added: pathsOf(write.filter(({ found }) => found === undefined)),
    updated: pathsOf(write.filter(({ found }) => found !== undefined)),
    removed: pathsOf(remove),
  }
}
