import { readdirSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { resolveUserPath } from '../context/context.ts'
import type { MissingFile } from '../context/options.ts'
import type { LockEntry } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { SourceContext } from '../sources/types.ts'
import type { StoredObject } from '../store/objects.ts'
import { usageError } from '../support/errors.ts'
import { digestFile, readChunks, sameBytes, strongestHash } from '../support/hashes.ts'
import { count } from '../support/words.ts'

export const RESTRICTED_FILES = 'RESTRICTED_FILES'

/** Finds files that only a person may download in the download folders, and puts them in the store. */
export async function findRestricted(
  entries: LockEntry[],
  context: SourceContext,
): Promise<Map<LockEntry, StoredObject>> {
  const { options, env, root } = context
  const chosen = options.downloadsDir || env.PACKWRIGHT_DOWNLOADS_DIR
  const folders = [...(chosen ? [resolveUserPath(root, chosen)] : []), join(homedir(), 'Downloads')]
  const found = new Map<LockEntry, StoredObject>()
  for (;;) {
    const candidates = folders.flatMap(filesIn)
    for (const entry of entries.filter((wanted) => !found.has(wanted))) {
      const object = await importMatch(entry, candidates, context)
      if (object) found.set(entry, object)
    }
    const missing = entries.filter((entry) => !found.has(entry)).map((entry) => describe(entry, context))
    if (missing.length === 0) return found
    if (await options.onMissingFiles?.(missing)) continue
    throw usageError(
      RESTRICTED_FILES,
      [
        `${count(missing.length, 'file')} can be downloaded only by hand:`,
        ...missing.map(
          ({ name, filename, page }) => `  ${name} (${filename}): ${page ?? 'no page is known'}`,
        ),
      ].join('\n'),
      `Save them in ${folders.join(' or ')}, or name a folder with --downloads-dir. Then run the command again, or \`packwright build --continue\`.`,
    )
  }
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
