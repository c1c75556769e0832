import type { ArchiveFormat } from '../../archive/types.ts'
import type { Pack } from '../../pack/types.ts'
import type { LockedPack } from '../../project/packs.ts'
import { usageError } from '../../support/errors.ts'
import { isSafeFileName, toFileName } from '../../support/paths.ts'
import type { Target } from '../../targets/types.ts'
import type { BuildOptions } from './types.ts'

/** One artifact to make. */
export interface Job extends LockedPack {
  target: Target
  pack: Pack
  /** Undefined for a target that is a single file. */
  format?: ArchiveFormat
  fileName: string
  since?: string
}

export function planJob(target: Target, locked: LockedPack, pack: Pack, options: BuildOptions): Job {
  const asked = options.format ?? 'zip'
  const format = target.single ? undefined : target.extension && asked !== 'dir' ? 'zip' : asked
  const suffix =
    typeof target.suffix === 'function' ? target.suffix(options) : (target.suffix ?? `-${target.name}`)
  const ending = format === 'dir' ? suffix || `-${target.name}` : suffix + (target.extension ?? `.${format}`)
  const stem = [pack.name, pack.version, pack.variant].filter((part) => part !== undefined).join('-')
  const fileName = toFileName(stem) + ending
  if (!isSafeFileName(fileName) || Buffer.byteLength(fileName) > 255) {
    throw usageError(
      'BAD_FILE_NAME',
      `"${fileName}" cannot be the name of a file.`,
      "Shorten or simplify the pack's name and version.",
    )
  }
  return { ...locked, target, pack, format, fileName, since: options.since }
}

export function refuseSharedNames(jobs: Job[]): void {
  const names = jobs.map((job) => job.fileName.toLowerCase())
  const shared = names.find((name, index) => names.indexOf(name) !== index)
  if (shared)
    throw usageError(
      'PATH_CLASH',
      `Two artifacts would be named ${shared}.`,
      'Rename a variant, or give a target another suffix.',
    )
}
