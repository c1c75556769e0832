import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { ArchiveEntry } from '../../archive/types.ts'
import { writeArchive } from '../../archive/write.ts'
import { type Context, refuseWarnings, withContext } from '../../context/context.ts'
import { type Problem, usageError } from '../../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath } from '../../support/files.ts'
import { isInside, isSafeFileName, relativePath, toFileName } from '../../support/paths.ts'
import { curseforgeTarget } from '../../targets/curseforge.ts'
import { routhioTarget } from '../../targets/routhio.ts'
import type { Embedded, Target } from '../../targets/types.ts'
import { layOut } from '../build/lay-out.ts'
import { targetContextFor } from '../build/target-context.ts'
import { foldersOf, openPack, type PackmakerBuildOptions } from './pack.ts'
import { packTarget } from './pack-target.ts'
import { RELEASE_FORMATS, type ReleaseFormat } from './release-formats.ts'
import { writeRelease } from './write-release.ts'

export interface PackmakerReleaseOptions extends PackmakerBuildOptions {
  kind: keyof typeof KINDS
  /** Default: `zip`. A `pack` is always `tbz2`. */
  releaseFormat?: ReleaseFormat
}

/** Paths are relative to the project. */
export interface PackmakerRelease {
  name: string
  version: string
  /** The archive's contents, unpacked. */
  folder: string
  path: string
  /** 0 in a dry run, where the hash is null. */
  size: number
  sha256: string | null
  embedded: Embedded[]
  warnings: Problem[]
}

const KINDS = {
  curseforge: { target: curseforgeTarget, suffix: '' },
  routhio: { target: routhioTarget, suffix: '-routhio' },
  pack: { target: packTarget, suffix: '' },
} satisfies Record<string, { target: Target; suffix: string }>

/** Builds one target to packmaker's paths: a folder, and the same files as an archive. Both appear, or neither. */
export function buildPackmakerRelease(options: PackmakerReleaseOptions): Promise<PackmakerRelease> {
  return withContext(options, async (context) => {
    const { kind, dryRun } = options
    const { target, suffix } = KINDS[kind]
    const format = RELEASE_FORMATS[kind === 'pack' ? 'tbz2' : (options.releaseFormat ?? 'zip')]
    const { build, release } = foldersOf(options, context)
    const folder = join(build, kind)
    if (isInside(folder, release))
      throw usageError('USAGE', `The release folder is inside ${folder}.`, 'Choose another --release-dir.')
    const byIds = dryRun || target.linksById
    const { project, lock, resolver, pack } = await openPack(options, context, { folder, byIds })
    const fileName = `${pack.name}-${pack.version}${suffix}.${kind === 'pack' ? 'pack' : format}`
    // Pipelines expect the name as it was written, spaces and all.
    const isPortable = isSafeFileName(fileName) && !/[<>:"|?*]/.test(fileName)
    const path = join(release, isPortable ? fileName : toFileName(fileName))
    const resultOf = (size: number, sha256: string | null, embedded: Embedded[]) => ({
      name: pack.name,
      version: pack.version,
      folder: relativePath(context.root, folder),
      path: relativePath(context.root, path),
      ...{ size, sha256, embedded },
      warnings: context.reporter.warnings(),
    })
    if (dryRun) return resultOf(0, null, [])

    const job = { target, pack, fileName, definition: project.definition, resolution: lock }
    const { entries, embedded } = await layOut(
      job,
      targetContextFor(lock, {}, resolver, project),
      resolver.fetcher,
    )
    refuseForeignFolder(folder, entries, context)
    refuseWarnings(context)
    const staged = { folder: stagingFor(folder), path: stagingFor(path), earlier: stagingFor(folder) }
    try {
      await writeArchive({ format: 'dir', entries, path: staged.folder }, context)
      const { size, sha256 = null } = await writeRelease({ format, entries, path: staged.path }, context)
      context.signal.throwIfAborted()
      renameSync(staged.path, path)
      if (existsSync(folder)) renameSync(folder, staged.earlier)
      renameSync(staged.folder, folder)
      return resultOf(size, sha256, embedded)
    } finally {
      for (const leftover of Object.values(staged)) rmSync(leftover, { recursive: true, force: true })
    }
  })
}

function stagingFor(path: string): string {
  mkdirSync(dirname(path), { recursive: true })
  removeAbandoned(dirname(path))
  return temporaryPath(dirname(path))
}

/** The folder is replaced whole, so it must be empty or hold a manifest of an earlier build. */
function refuseForeignFolder(folder: string, entries: ArchiveEntry[], { root }: Context): void {
  const found = ifExists(() => readdirSync(folder))
  const isBuilt = entries.some(({ path }) => path.endsWith('.json') && found?.includes(path))
  if (isBuilt || found?.length === 0 || !existsSync(folder)) return
  const message = `${relativePath(root, folder)} is in the way, and no build made it.`
  throw usageError('PATH_CLASH', message, 'Move it, or choose another folder with --build-dir.')
}
