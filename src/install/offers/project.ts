import type { Context } from '../../context/context.ts'
import type { Definition } from '../../definition/types.ts'
import { withEntries } from '../../pack/assemble.ts'
import { ensureLock } from '../../project/locking.ts'
import { assemble, BASE, lockedPack, selectVariants } from '../../project/packs.ts'
import { openProject, resolverOf } from '../../project/project.ts'
import { withHashes } from '../../resolve/adopt.ts'
import { usageError } from '../../support/errors.ts'
import { isInside } from '../../support/paths.ts'
import type { GameSide } from '../../support/sides.ts'
import { onlySide } from '../runtime.ts'
import type { Offer } from '../types.ts'
import { packOffer } from './pack.ts'

export interface ProjectChoice {
  side?: GameSide
  variant?: string
  /** Absolute: the folder that is installed into, which is never packed. */
  folder: string
}

/** Locks first if the lock is absent or stale, as `build` does. */
export async function projectOffer(
  { side: asked, variant = BASE, folder }: ProjectChoice,
  context: Context,
): Promise<Offer> {
  const project = await openProject(context)
  const definition = selectVariants(project, [variant])[0] as Definition
  const side = asked ?? onlySide(definition.loader)
  // A server may keep its definition in its own folder.
  const outDir = isInside(folder, context.root) ? undefined : folder
  const source = outDir && definition.locations.find((location) => isInside(outDir, location.folder))
  if (source) {
    throw usageError(
      'FOLDER_IS_SOURCE',
      `${folder} holds files of the pack itself.`,
      'Install into another folder.',
      source.at,
    )
  }
  const resolver = resolverOf(project)
  const locked = lockedPack(definition, await ensureLock(project, resolver))
  const pack = await assemble(project, locked, { outDir })
  const resolution = await withHashes(locked.resolution, definition, resolver)
  return packOffer({ pack: withEntries(pack, resolution.entries), runtime: resolution, side }, resolver)
}
