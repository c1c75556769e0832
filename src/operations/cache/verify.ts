import { dirname } from 'node:path'
import { type Context, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { createFetcher } from '../../fetch/contents.ts'
import { programsOf, readKnownLock, resolutionsOf } from '../../project/references.ts'
import { BUILT_IN_SOURCES } from '../../sources/index.ts'
import type { IntegrityReport } from '../../store/integrity.ts'
import { readReferences } from '../../store/references.ts'
import { inspectObjects, purgeObject, recordedDigest } from '../../store/verify.ts'
import { mapPooled } from '../../support/collections.ts'
import { PackwrightError } from '../../support/errors.ts'
import { type Hashes, sameBytes } from '../../support/hashes.ts'
import { realFolder } from './list.ts'

export interface CacheVerifyOptions extends Options {
  /** Remove what is damaged, and fetch it again where the remote store or a known lock says how. */
  repair?: boolean
}

/** Objects by SHA-512, as they were found. */
export interface CacheVerifyResult extends IntegrityReport {
  /** Corrupted or missing, and fetched again. */
  repaired: string[]
  /** Corrupted or missing, and now out of the store. */
  removed: string[]
}

/** Hashes every object in the store. */
export function cacheVerify(options: CacheVerifyOptions = {}): Promise<CacheVerifyResult> {
  return withContext(options, async (context) => {
    const folder = realFolder(context)
    const report = await inspectObjects(folder, context.signal)
    const broken = options.repair && !options.dryRun ? [...report.corrupted, ...report.missing] : []
    const restored = await mapPooled(broken, 8, async (sha512) => {
      const hashes = recordedDigest(folder, sha512)
      purgeObject(folder, sha512)
      await fetchAgain(hashes, context)
      return Boolean(await context.store.find({ sha512 }))
    })
    return {
      ...report,
      repaired: broken.filter((_, index) => restored[index]),
      removed: broken.filter((_, index) => !restored[index]),
    }
  })
}

async function fetchAgain(hashes: Hashes, context: Context): Promise<unknown> {
  if (await context.store.fetchShared({ hashes })) return
  const isWanted = (file: { hashes?: Hashes }) => sameBytes(file.hashes ?? {}, hashes)
  for (const reference of readReferences(context.store.folder)) {
    const lock = Object.values(hashes).some((hash) => hash in reference.files) && readKnownLock(reference)
    if (!lock) continue
    try {
      const resolutions = resolutionsOf(lock)
      const fetcher = createFetcher({
        ...context,
        sources: BUILT_IN_SOURCES,
        folder: dirname(reference.path),
      })
      const entry = resolutions.flatMap(({ entries }) => entries).find(isWanted)
      if (entry) return await fetcher.entries([entry])
      const program = resolutions.flatMap(programsOf).find(isWanted)
      if (program) return await fetcher.file(program)
    } catch (error) {
      if (!(error instanceof PackwrightError)) throw error
      context.reporter.warn({ code: 'NOT_FETCHED', message: error.message, hint: error.hint })
    }
  }
}
