import { join } from 'node:path'
import type { Definition } from '../definition/types.ts'
import { type Lock, type Resolution, resolutionOf } from '../lock/types.ts'
import { assemblePack } from '../pack/assemble.ts'
import type { Pack } from '../pack/types.ts'
import { unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { suggest } from '../support/words.ts'
import type { Project } from './project.ts'

/** Names the pack without a variant in `--variant`. */
export const BASE = 'base'

export const DEFAULT_OUT_DIR = 'dist'

/** The base or a variant, with its part of the lock. */
export interface LockedPack {
  definition: Definition
  resolution: Resolution
}

export interface AssembleOptions {
  /** Absolute. Never packed, like the default one. */
  outDir?: string
  /** More absolute paths that are never packed. */
  excluded?: string[]
  onInput?(path: string): void
}

/** The definitions that `--variant` picks. Without names: the base and every variant. */
export function selectVariants({ definition }: Project, names: string[] = []): Definition[] {
  const all = [definition, ...definition.variants]
  if (names.length === 0) return all
  return unique(names).map((name) => {
    const found = all.findLast(({ variant = BASE }) => variant === name)
    if (found) return found
    throw usageError(
      'UNKNOWN_VARIANT',
      `There is no variant "${name}".`,
      suggest(
        name,
        all.map(({ variant = BASE }) => variant),
      ),
    )
  })
}

/** `lock` must be fresh, so that it has every variant. */
export function lockedPack(definition: Definition, lock: Lock): LockedPack {
  return { definition, resolution: resolutionOf(lock, definition.variant) as Resolution }
}

export function assemble(
  project: Project,
  { definition, resolution }: LockedPack,
  { outDir, excluded: more = [], onInput }: AssembleOptions = {},
): Promise<Pack> {
  const { context, lockPath, definitionPaths } = project
  const folders = [DEFAULT_OUT_DIR, 'build', '.packwright'].map((name) => join(context.root, name))
  const excluded = [...folders, ...more, outDir ?? '', context.store.root, lockPath, ...definitionPaths]
  return assemblePack(definition, resolution, { excluded, onInput }, context)
}
