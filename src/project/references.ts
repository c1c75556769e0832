import type { Lock, Resolution } from '../lock/types.ts'
import type { Download } from '../store/download.ts'
import { keepObjects } from '../store/references.ts'
import type { Project } from './project.ts'

/** Tells the store's collections that the project's lock uses its files. Call it before fetching them. */
export function keepLocked({ context, lockPath }: Project, lock: Lock): Promise<void> {
  const used = resolutionsOf(lock).flatMap((resolution) => [
    ...resolution.entries.map(({ filename, hashes }) => ({ name: filename, hashes })),
    ...programsOf(resolution).map(({ url, hashes = {} }) => ({
      name: url.slice(url.lastIndexOf('/') + 1),
      hashes,
    })),
  ])
  return keepObjects(context.store.folder, { kind: 'lock', path: lockPath }, used)
}

export function resolutionsOf(lock: Lock): Resolution[] {
  return [lock, ...Object.values(lock.variants ?? {})]
}

/** The files of a lock that are no entries: tools, the loader and the game's server. */
export function programsOf({ tools = [], loader, minecraft }: Resolution): Download[] {
  return [...tools, loader?.file, minecraft.server].filter((file) => file !== undefined)
}
