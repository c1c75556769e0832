import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { type Context, resolveUserPath, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { download } from '../../store/download.ts'
import { mapPooled } from '../../support/collections.ts'
import { allOrErrors, usageError } from '../../support/errors.ts'
import { ifExists } from '../../support/files.ts'
import { type Digest, readChunks } from '../../support/hashes.ts'
import { decodeSegment, isHttpUrl } from '../../support/urls.ts'

export interface CacheAddOptions extends Options {
  /** Files, folders and URLs. */
  from: string[]
}

export interface CacheAddResult {
  added: (Digest & { name: string })[]
}

/** Puts files into the store, where any lock that has their hash finds them. */
export function cacheAdd(options: CacheAddOptions): Promise<CacheAddResult> {
  return withContext(options, async (context) => {
    const { store, signal } = context
    const origins = await allOrErrors(options.from.map(async (given) => expand(given, context)))
    const added = await mapPooled(origins.flat(), 4, async (origin) => {
      const isUrl = isHttpUrl(origin)
      const name = isUrl ? decodeSegment(basename(new URL(origin).pathname)) : basename(origin)
      const { file: _, ...digest } = await (isUrl
        ? download({ url: origin }, context)
        : store.add(readChunks(origin, signal)))
      store.folder.writeNote(store.folder.notePath('names', digest.sha512), name)
      return { name, ...digest }
    })
    return { added }
  })
}

function expand(given: string, { root }: Context): string[] {
  if (isHttpUrl(given)) return [given]
  const path = resolveUserPath(root, given)
  const stats = ifExists(() => statSync(path))
  if (stats?.isFile()) return [path]
  if (!stats?.isDirectory())
    throw usageError('NO_FILE', `There is no file ${given}.`, 'Name a file, a folder or a URL.')
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? join(entry.parentPath, entry.name) : []))
    .sort()
}
