import { readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import pLimit from 'p-limit'
import { resolveUserPath } from '../context/context.ts'
import type { MissingFile } from '../context/options.ts'
import type { LockEntry } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { SourceContext } from '../sources/types.ts'
import type { StoredObject } from '../store/objects.ts'
import { sortBy } from '../support/collections.ts'
import { type PackwrightError, usageError } from '../support/errors.ts'
import { digestFile, readChunks, sameBytes, strongestHash } from '../support/hashes.ts'
import { count } from '../support/words.ts'

export const RESTRICTED_FILES = 'RESTRICTED_FILES'

/**
 * Finds files that only a person may download in the download folders, and puts them in the store. Targets
 * and variants call it at the same time, so they take turns, and the person is asked for all of them at once.
 */
export function createRestrictedFinder(
  context: SourceContext,
  identityOf: (entry: LockEntry) => string,
): (entries: LockEntry[], downloads: Promise<unknown>) => Promise<StoredObject[]> {
  const { options, env, root } = context
  const chosen = options.downloadsDir || env.PACKWRIGHT_DOWNLOADS_DIR
  const folders = [...(chosen ? [resolveUserPath(root, chosen)] : []), join(homedir(), 'Downloads')]
  const wanted = new Map<string, LockEntry>()
  const found = new Map<string, StoredObject>()
  const inTurn = pLimit(1)
  let ask = options.onMissingFiles

  /** Gives the wanted files that are still not there. */
  async function search(): Promise<MissingFile[]> {
    const candidates = folders.flatMap(filesIn)
    for (const [id, entry] of wanted) {
      const object = await importMatch(entry, candidates, context)
      if (!object) continue
      found.set(id, object)
      wanted.delete(id)
    }
    return sortBy(wanted.values(), ({ slug }) => slug).map((entry) => describe(entry, context))
  }

  async function waitFor(ids: string[]): Promise<StoredObject[]> {
    for (;;) {
      const missing = await search()
      const objects = ids.flatMap((id) => found.get(id) ?? [])
      if (objects.length === ids.length) return objects
      if (await ask?.(missing)) continue
      ask = undefined
      throw missingError(missing, folders)
    }
  }

  return async (entries, downloads) => {
    for (const entry of entries) if (!found.has(identityOf(entry))) wanted.set(identityOf(entry), entry)
    // By then the others have named their files too, and no download's bar draws over the question.
    await downloads
    return inTurn(waitFor, entries.map(identityOf))
  }
}

function missingError(missing: MissingFile[], folders: string[]): PackwrightError {
  return usageError(
    RESTRICTED_FILES,
    [
      `${count(missing.length, 'file')} can be downloaded only by hand:`,
      ...missing.map(({ name, filename, page }) => `  ${name} (${filename}): ${page ?? 'no page is known'}`),
    ].join('\n'),
    `Save them in ${folders.join(' or ')}, or name a folder with --downloads-dir. Then run the command again, or \`packwright build --continue\`.`,
  )
}

interface Candidate {
  name: string
  path: string
  size: number
}

/** A folder that cannot be read has nothing for us. */
function filesIn(folder: string): Candidate[] {
  try {
    return readdirSync(folder).flatMap((name) => {
      const path = join(folder, name)
      const stats = statSync(path, { throwIfNoEntry: false })
      return stats?.isFile() ? { name, path, size: stats.size } : []
    })
  } catch {
    return []
  }
}

/** Browsers rename files, so the hash decides. Only where the site gave none do name and size. */
async function importMatch(entry: LockEntry, candidates: Candidate[], { store, signal }: SourceContext) {
  for (const { name, path, size } of candidates) {
    if (entry.size === undefined ? name !== entry.filename : size !== entry.size) continue
    const matches = strongestHash(entry.hashes)
      ? sameBytes(await digestFile(path, signal), entry.hashes)
      : name === entry.filename
    if (matches) return store.add(readChunks(path, signal))
  }
  return undefined
}

function describe({ name, filename, source, ids, page }: LockEntry, { sources }: SourceContext): MissingFile {
  const own = ids[source]
  return { name, filename, page: (own && sourceNamed(source, sources).releasePage?.(own, page)) ?? page }
}
