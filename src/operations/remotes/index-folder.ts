import { statSync } from 'node:fs'
import { join } from 'node:path'
import { refuseWarnings, resolveUserPath, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { INDEX_FILE, type IndexedRelease, serializeIndex } from '../../sources/remote/index-file.ts'
import { scanFolder } from '../../sources/remote/scan.ts'
import { type Problem, usageError } from '../../support/errors.ts'
import { removeAbandoned, writeAtomically } from '../../support/files.ts'
import { relativePath } from '../../support/paths.ts'
import { readTextFile } from '../../support/text.ts'

export interface RemoteIndexOptions extends Options {
  /** From the working folder. */
  folder: string
}

export interface RemoteIndexResult {
  /** The index, from the working folder. */
  path: string
  /** The index was written, or in a dry run would be. */
  changed: boolean
  releases: IndexedRelease[]
  warnings: Problem[]
}

/** Writes the index that lets a folder be served as a static site. Needs no project. */
export function remoteIndex(options: RemoteIndexOptions): Promise<RemoteIndexResult> {
  return withContext(options, async (context) => {
    const { root, reporter } = context
    const folder = resolveUserPath(root, options.folder)
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw usageError(
        'NO_SUCH_FOLDER',
        `There is no folder ${options.folder}.`,
        'Name a folder of jars and packs.',
      )
    const { releases, warnings } = await scanFolder(folder, context)
    for (const warning of warnings) reporter.warn(warning)
    refuseWarnings(context)
    const [path, text] = [join(folder, INDEX_FILE), serializeIndex(releases)]
    const changed = readTextFile(path)?.text.replaceAll('\r\n', '\n') !== text
    if (changed && !options.dryRun) {
      removeAbandoned(folder)
      writeAtomically(path, text)
    }
    return { path: relativePath(root, path), changed, releases, warnings: reporter.warnings() }
  })
}
