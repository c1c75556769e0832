import type { LockEntry } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { SourceContext } from '../sources/types.ts'
import type { Content } from '../store/content.ts'
import { type Download, download } from '../store/download.ts'
import type { StoredObject } from '../store/objects.ts'
import { groupBy, mapPooled, once, remember } from '../support/collections.ts'
import { about, allOrErrors, networkError, usageError } from '../support/errors.ts'
import { type Digest, firstMismatch, readChunks, strongestHash } from '../support/hashes.ts'
import { listSome } from '../support/words.ts'
import { createRestrictedFinder } from './restricted.ts'

export type Fetched = Content & Digest & { file: string }

export interface Fetcher {
  /** The verified bytes of each entry, from the store, the project or its site. All failures are reported together. */
  entries(entries: LockEntry[]): Promise<Fetched[]>
  /** A file with a known address, from the store if it is there. */
  file(file: Download): Promise<Fetched>
}

type Origin = Download | { file: string } | undefined

/** Asks for each file once, however many targets and variants want it. `onFetched` sees each as it arrives. */
export function createFetcher(
  context: SourceContext,
  onFetched: (content: Content) => void = () => {},
): Fetcher {
  const { store, reporter, options } = context
  const known = new Map<string, Promise<Fetched | undefined>>()
  const findRestricted = createRestrictedFinder(context, identityOf)

  async function entries(wanted: LockEntry[]): Promise<Fetched[]> {
    const fresh = [...new Map(wanted.map((entry) => [identityOf(entry), entry]))].filter(
      ([id]) => !known.has(id),
    )
    const started = start(fresh.map(([, entry]) => entry))
    for (const [index, [id]] of fresh.entries())
      known.set(
        id,
        started.then((tasks) => tasks[index]),
      )
    const results = await allOrErrors(wanted.map(async (entry) => known.get(identityOf(entry))))
    const withheld = wanted.filter((_, index) => !results[index])
    if (withheld.length === 0) return results as Fetched[]
    const objects = await findRestricted(withheld, Promise.allSettled(known.values()))
    for (const [index, entry] of withheld.entries())
      known.set(identityOf(entry), Promise.resolve(objects[index]))
    return entries(wanted)
  }

  /** One task per entry, which gives undefined when the file is withheld. */
  async function start(wanted: LockEntry[]): Promise<Promise<Fetched | undefined>[]> {
    const stored = await fillFromRemote(
      wanted,
      await mapPooled(wanted, 8, (entry) => store.find(entry.hashes)),
    )
    const missing = wanted.filter((_, index) => !stored[index])
    if (options.offline) refuseOffline(missing.filter((entry) => entry.url))
    const origins = await locate(missing, context)
    const step = reporter.task(
      'Downloading',
      missing.filter((entry) => 'url' in (origins.get(entry) ?? {})).length,
    )
    return wanted.map(async (entry, index) => {
      const origin = origins.get(entry)
      const object = stored[index] ?? (await obtain(entry, origin))
      if (origin && 'url' in origin) step()
      if (!object || (origin && 'file' in origin)) return object
      return arrived(object, async () => {
        const shared = await store.fetchShared(entry)
        return shared ?? obtain(entry, (await locate([entry], context)).get(entry), true)
      })
    })
  }

  /** Comes before any site is asked where a file is, so what the remote store has needs no key. */
  async function fillFromRemote(wanted: LockEntry[], stored: (StoredObject | undefined)[]) {
    if (!store.remote || options.offline) return stored
    const asked = new Set(wanted.filter((entry, index) => !stored[index] && !isLocal(entry, context)))
    const step = reporter.task('Asking the remote store', asked.size)
    return allOrErrors(
      wanted.map(async (entry, index) =>
        asked.has(entry) ? store.fetchShared(entry).finally(step) : stored[index],
      ),
    )
  }

  async function obtain(
    entry: LockEntry,
    origin: Origin,
    intoStore = false,
  ): Promise<StoredObject | undefined> {
    try {
      if (!origin) return undefined
      if ('url' in origin) return await download({ ...origin, ...expectationsOf(entry) }, context)
      const digest = await store.localDigest(origin.file)
      if (firstMismatch(digest, entry.hashes)) {
        throw usageError(
          'STALE_LOCK',
          `${origin.file} is not the file that was locked.`,
          `Run \`packwright update ${entry.slug}\`.`,
        )
      }
      return intoStore ? await store.add(readChunks(origin.file)) : { ...digest, file: origin.file }
    } catch (error) {
      throw about(entry.slug, error)
    }
  }

  function arrived(object: StoredObject, fetchAgain: () => Promise<unknown>): Fetched {
    const repair = once(() => {
      reporter.info(
        `The stored copy of ${object.sha512.slice(0, 12)} is damaged or gone, and is fetched again.`,
      )
      store.remove(object.sha512)
      return fetchAgain()
    })
    const fetched = { ...object, repair }
    onFetched(fetched)
    return fetched
  }

  const files = new Map<string, Promise<Fetched>>()
  return {
    entries,
    file: (file) =>
      remember(files, file.url, async () => {
        const fetch = () => download(file, context)
        return arrived((await store.find(file.hashes ?? {})) ?? (await fetch()), fetch)
      }),
  }
}

/** A file of the project, which is read where it is. */
function isLocal({ url, source }: LockEntry, { sources }: SourceContext): boolean {
  return !url && Boolean(sourceNamed(source, sources).option)
}

function identityOf({ hashes, url, source, ids, filename }: LockEntry): string {
  return strongestHash(hashes)?.hash ?? url ?? JSON.stringify([source, ids[source], filename])
}

function expectationsOf({ hashes, size, slug, hashedAtLock }: LockEntry): Partial<Download> {
  const replaced = `The author replaced the file since it was locked. If you trust the new one, run \`packwright update ${slug}\`.`
  return { hashes, size, mismatchHint: hashedAtLock ? replaced : undefined }
}

async function locate(entries: LockEntry[], context: SourceContext): Promise<Map<LockEntry, Origin>> {
  const origins = new Map<LockEntry, Origin>(
    entries.map((entry) => [entry, entry.url ? { url: entry.url } : undefined]),
  )
  // A withheld file needs no key: a person downloads it.
  const unlocated = entries.filter((entry) => !entry.url && !entry.restricted)
  for (const [name, group] of groupBy(unlocated, (entry) => entry.source)) {
    const ids = group.map(({ ids, filename }) => ({ project: '', release: '', ...ids[name], filename }))
    const found = await sourceNamed(name, context.sources)
      .locate?.(ids, context)
      .catch((error) => {
        throw about(listSome(group.map((entry) => entry.slug)), error)
      })
    for (const [index, entry] of group.entries()) origins.set(entry, found?.[index])
  }
  return origins
}

function refuseOffline(missing: LockEntry[]): void {
  if (missing.length === 0) return
  const message = `The store lacks ${listSome(missing.map((entry) => entry.slug))}, and --offline is set.`
  throw networkError('OFFLINE', message, 'Run `packwright sync` while online, or leave out --offline.')
}
