import { posix } from 'node:path'
import type { LockEntry } from '../lock/types.ts'
import { isPublicUrl } from '../net/keys.ts'
import { strongestHash } from '../support/hashes.ts'
import type { Item } from './types.ts'

/** Where a project keeps the files that no site has. */
const LOCAL_FOLDER = 'local-files'

/** An item as a lock entry, from what its own pack says about it. It is still to be placed. */
export function pinOf(item: Item, kind: string, slug: string): LockEntry {
  const { site, url, file, hashes, size } = item
  const filename = posix.basename(item.path ?? file?.replaceAll('\\', '/') ?? slug)
  const [source, project] = site
    ? [site.source, site.project ?? site.slug ?? slug]
    : url
      ? ['url', url]
      : ['path', posix.join(LOCAL_FOLDER, item.path ?? filename)]
  return {
    kind,
    slug,
    name: item.name ?? slug,
    source,
    ids: { [source]: { project, release: site ? (site.release ?? '') : filename } },
    version: filename,
    filename,
    path: filename,
    size,
    hashes,
    url: url && (!site || isPublicUrl(url)) ? new URL(url).href : undefined,
    side: 'both',
    incomplete: site !== undefined || !strongestHash(hashes) || undefined,
  }
}
