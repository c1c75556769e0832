import { rmSync } from 'node:fs'
import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { currentReferences } from '../../project/references.ts'
import { type Collection, collect } from '../../store/collect.ts'
import { listFiles, listObjects, totalSize } from '../../store/inventory.ts'
import { parseSize, sizeCapOf } from '../../store/upkeep.ts'
import { purgeObject } from '../../store/verify.ts'
import { unique } from '../../support/collections.ts'
import { allOrErrors, type Problem, usageError } from '../../support/errors.ts'
import { ALGORITHMS } from '../../support/hashes.ts'
import { formatSize, listSome, nearest } from '../../support/words.ts'
import { type CachedObject, describeObjects, realFolder } from './list.ts'

const SHORTEST_PREFIX = 6

export interface CacheRemoveOptions extends Options {
  /** File names, or the starts of hashes. */
  objects: string[]
}

export interface CacheRemoveResult {
  removed: CachedObject[]
}

export interface CacheCollectOptions extends Options {
  /** Ignore the grace period of 7 days. */
  force?: boolean
  /** Bytes, or text such as `2GB`. Default: `PACKWRIGHT_CACHE_MAX_SIZE`. */
  maxSize?: number | string
}

export interface CacheCollectResult extends Collection {
  warnings: Problem[]
}

export type CacheClearResult = Omit<Collection, 'size'>

/** Removes objects, referenced or not. One that is needed again is fetched again. */
export function cacheRemove(options: CacheRemoveOptions): Promise<CacheRemoveResult> {
  return withContext(options, async (context) => {
    const folder = realFolder(context)
    const objects = describeObjects(folder)
    const removed = unique(
      (await allOrErrors(options.objects.map(async (word) => select(word, objects)))).flat(),
    )
    if (!options.dryRun) for (const { sha512 } of removed) purgeObject(folder, sha512)
    return { removed }
  })
}

/** Removes what no known lock or install uses. */
export function cacheCollect(options: CacheCollectOptions = {}): Promise<CacheCollectResult> {
  return withContext(options, async (context) => {
    const { force, dryRun, maxSize: cap = sizeCapOf(context.env) } = options
    const maxSize = typeof cap === 'string' ? parseSize(cap, '--max-size') : cap
    const collection = collect(realFolder(context), { force, dryRun, maxSize, references: currentReferences })
    if (maxSize !== undefined && collection.size > maxSize) {
      context.reporter.warn({
        code: 'STORE_ABOVE_CAP',
        message: `${formatSize(collection.size)} are in use, which is more than the cap of ${formatSize(maxSize)}.`,
        hint: '`packwright cache stats` lists the locks and installs that use them.',
      })
    }
    return { ...collection, warnings: context.reporter.warnings() }
  })
}

/** Empties the store. Folders and files that are being written stay, so a build beside it goes on. */
export function cacheClear(options: Options = {}): Promise<CacheClearResult> {
  return withContext(options, async (context) => {
    const folder = realFolder(context)
    const removed = listObjects(folder).map(({ name }) => name)
    const files = (['index', 'objects', 'deflated', 'notes'] as const).flatMap((part) =>
      listFiles(folder, part),
    )
    if (!options.dryRun) for (const { path } of files) rmSync(path, { force: true })
    return { removed, freed: totalSize(files) }
  })
}

function select(word: string, objects: CachedObject[]): CachedObject[] {
  const named = objects.filter(({ names }) => names.includes(word))
  if (named.length > 0) return named
  const start = word.toLowerCase().replace(/^sha\d+:/, '')
  const hashed = objects.filter((object) =>
    ALGORITHMS.some((algorithm) => object[algorithm]?.startsWith(start)),
  )
  if (start.length >= SHORTEST_PREFIX && hashed.length === 1) return hashed
  if (start.length >= SHORTEST_PREFIX && hashed.length > 1) {
    const found = listSome(hashed.map(({ names, sha512 }) => names[0] ?? sha512.slice(0, 12)))
    throw usageError('AMBIGUOUS_OBJECT', `"${word}" starts the hashes of ${found}.`, 'Give more of the hash.')
  }
  const guess = nearest(
    word,
    objects.flatMap(({ names }) => names),
  )
  const hint = `Give a file name from \`packwright cache ls\`, or at least ${SHORTEST_PREFIX} digits of a hash.`
  throw usageError('NO_OBJECT', `The store has no "${word}".`, guess ? `Did you mean "${guess}"?` : hint)
}
