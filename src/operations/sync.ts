import { withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import type { Resolution } from '../lock/types.ts'
import { isFrozen, lockUnlessFrozen, readLockState } from '../project/locking.ts'
import { lockedPack, selectVariants } from '../project/packs.ts'
import { openProject, resolverOf } from '../project/project.ts'
import { withHashes } from '../resolve/adopt.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { SourceContext } from '../sources/types.ts'
import { indexBy, mapPooled } from '../support/collections.ts'
import { allOrErrors } from '../support/errors.ts'
import { strongestHash } from '../support/hashes.ts'
import { describeLocked, type LockResult } from './lock.ts'

export interface SyncResult extends LockResult {
  /** The files that the store lacked. */
  downloads: { name: string; size?: number }[]
}

/** Locks, and fills the store so that `build` then works offline. */
export function sync(options: Options = {}): Promise<SyncResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const resolver = resolverOf(project)
    const state = await readLockState(project)
    const locked = await lockUnlessFrozen(project, state, isFrozen(project, state), resolver)
    const packs = selectVariants(project).map((definition) => lockedPack(definition, locked.lock))
    const resolutions = await mapPooled(packs, 1, ({ definition, resolution }) =>
      withHashes(resolution, definition, resolver),
    )
    const downloads = await missingFromStore(resolutions, project.context)
    if (!options.dryRun) {
      const { fetcher } = resolver
      const tools = resolutions.flatMap((resolution) => resolution.tools ?? [])
      await allOrErrors<unknown>([
        fetcher.entries(resolutions.flatMap(({ entries }) => entries)),
        ...tools.map(fetcher.file),
      ])
    }
    return { ...describeLocked(project, locked), downloads }
  })
}

async function missingFromStore(
  resolutions: Resolution[],
  { store, sources }: SourceContext,
): Promise<SyncResult['downloads']> {
  const files = resolutions.flatMap(({ entries, tools = [] }) => [
    ...entries
      .filter(({ url, source }) => url || !sourceNamed(source, sources).option)
      .map(({ filename, size, hashes }) => ({ name: filename, size, hashes })),
    ...tools.map(({ url, size, hashes }) => ({ name: url.slice(url.lastIndexOf('/') + 1), size, hashes })),
  ])
  const distinct = [...indexBy(files, ({ name, hashes }) => strongestHash(hashes)?.hash ?? name).values()]
  const stored = await mapPooled(distinct, 8, ({ hashes }) => store.find(hashes))
  return distinct.filter((_, index) => !stored[index]).map(({ name, size }) => ({ name, size }))
}
