import { posix } from 'node:path'
import { stringify } from 'smol-toml'
import type { EntryFile, Pack } from '../pack/types.ts'
import { sortBy, withoutUndefined } from '../support/collections.ts'
import { hashOf, strongestHash } from '../support/hashes.ts'
import { toFileName } from '../support/paths.ts'
import { loaderIdIn } from './layout.ts'

export interface TreeFile {
  path: string
  data: string
}

/** `pack.toml`, `index.toml` and a metafile for each linked file. */
export function packwizTree(pack: Pack, linked: EntryFile[]): TreeFile[] {
  const metafiles = sortBy(linked.map(metafile), ({ path }) => path)
  const index = toml({
    'hash-format': 'sha256',
    files: metafiles.map(({ path, data }) => ({ file: path, hash: hashOf('sha256', data), metafile: true })),
  })
  const loader = loaderIdIn('packwiz', pack)
  const root = toml({
    name: pack.title,
    author: pack.authors.join(', ') || undefined,
    version: pack.version,
    description: pack.description,
    'pack-format': 'packwiz:1.1.0',
    index: { file: 'index.toml', 'hash-format': 'sha256', hash: hashOf('sha256', index) },
    versions: { minecraft: pack.minecraft, ...(loader && { [loader.id]: loader.version }) },
  })
  return [{ path: 'pack.toml', data: root }, { path: 'index.toml', data: index }, ...metafiles]
}

function metafile({ path, url, hashes, side, optionalOn, entry }: EntryFile): TreeFile {
  const best = strongestHash(hashes)
  const { selected = false, description = '' } = entry.asked ?? {}
  const data = toml({
    name: entry.name,
    filename: posix.basename(path),
    side,
    download: { url, 'hash-format': best?.algorithm, hash: best?.hash },
    option: optionalOn?.includes('client') ? { optional: true, default: selected, description } : undefined,
  })
  return { path: posix.join(posix.dirname(path), `${toFileName(entry.slug)}.pw.toml`), data }
}

function toml(table: object): string {
  return `${stringify(withoutUndefined(table)).trimEnd()}\n`
}
