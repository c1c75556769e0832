import { join } from 'node:path'
import { type Context, resolveUserPath } from '../../context/context.ts'
import { withEntries } from '../../pack/assemble.ts'
import type { Pack } from '../../pack/types.ts'
import { assemble, lockedPack } from '../../project/packs.ts'
import { withHashes } from '../../resolve/adopt.ts'
import { usageError } from '../../support/errors.ts'
import { isInside, relativePath } from '../../support/paths.ts'
import { type LocksOptions, type OpenedLocks, openLocks } from './locks.ts'

export interface PackmakerBuildOptions extends LocksOptions {
  /** Default: that of `packmaker.conf`, or `build`. */
  buildDir?: string
  /** Default: that of `packmaker.conf`, or `release` in the build folder. */
  releaseDir?: string
}

export interface OpenedPack extends OpenedLocks {
  pack: Pack
}

/** Absolute paths. */
export function foldersOf({ buildDir, releaseDir }: PackmakerBuildOptions, { root, env }: Context) {
  const build = resolveUserPath(root, buildDir || env.PACKWRIGHT_BUILD_DIR || 'build')
  const release = resolveUserPath(root, releaseDir || env.PACKWRIGHT_RELEASE_DIR || join(build, 'release'))
  return { build, release }
}

/** The pack that is to be written to `folder`. With `byIds` it lacks the hashes that the locks lack. */
export async function openPack(
  options: PackmakerBuildOptions,
  context: Context,
  { folder, byIds = false }: { folder?: string; byIds?: boolean },
): Promise<OpenedPack> {
  const opened = await openLocks(options, context, { mayRelock: true })
  const { project, lock, resolver } = opened
  const { definition } = project
  const sources = [definition.folder, ...definition.locations.map((location) => location.folder)]
  if (folder && sources.some((source) => isInside(folder, source))) {
    const message = `${relativePath(context.root, folder)} holds files of the pack itself.`
    throw usageError('FOLDER_IS_SOURCE', message, 'Choose another folder with --build-dir.')
  }
  const { build, release } = foldersOf(options, context)
  const pack = await assemble(project, lockedPack(definition, lock), {
    outDir: build,
    excluded: [release, folder ?? ''],
  })
  if (byIds) return { ...opened, pack }
  return { ...opened, pack: withEntries(pack, (await withHashes(lock, definition, resolver)).entries) }
}
