import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { type Context, withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import { STORE_FOLDERS } from '../store/folder.ts'
import { isStore } from '../store/inventory.ts'
import { isInside, relativePath } from '../support/paths.ts'
import { outDirOf, recordedPaths, reportFiles } from './build/report.ts'
import { undoKilledSwaps } from './build/swap.ts'

export const CLEAN_SCOPES = ['builds', 'cache', 'all'] as const

export interface CleanOptions extends Options {
  /** Default: `builds`. */
  what?: (typeof CLEAN_SCOPES)[number]
  outDir?: string
}

export interface CleanResult {
  /** Relative to the project where they are inside it. */
  removed: string[]
}

/** Removes what builds recorded, or what the store holds. Other files in those folders stay. */
export function clean(options: CleanOptions = {}): Promise<CleanResult> {
  const { what = 'builds' } = options
  return withContext(options, async (context) => {
    const outDir = outDirOf(options, context.root)
    if (what !== 'cache' && !options.dryRun) undoKilledSwaps(outDir)
    const builds = what === 'cache' ? [] : [...recordedPaths(outDir, context.root), ...reportFiles(outDir)]
    const removed = [...builds, ...(what === 'builds' ? [] : storeFolders(context))].filter((path) =>
      existsSync(path),
    )
    if (!options.dryRun) for (const path of removed) rmSync(path, { recursive: true, force: true })
    return {
      removed: removed.map((path) =>
        isInside(context.root, path) ? relativePath(context.root, path) : path,
      ),
    }
  })
}

function storeFolders({ store }: Context): string[] {
  return isStore(store) ? STORE_FOLDERS.map((name) => join(store.root, name)) : []
}
