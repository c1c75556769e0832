import { posix } from 'node:path'
import { stringify } from 'smol-toml'
import type { Pack, PackFile } from '../pack/types.ts'
import { sortBy, withoutUndefined } from '../support/collections.ts'
import { hashOf, strongestHash } from '../support/hashes.ts'
import { toFileName } from '../support/paths.ts'
import { isOptionalOn } from '../support/sides.ts'
import { loaderIdIn } from './layout.ts'
import type { Layout } from './types.ts'

export type PlainFile = PackFile & { hashes: { sha256: string } }

export interface TreeContents {
  /** Each gets a metafile, and needs a hash, and an address or CurseForge's ids. */
  linked: PackFile[]
  /** Each is in the tree itself, and so reaches both sides. */
  plain?: PlainFile[]
}

/** Folders of the tree that its index does not list. */
export const UNLISTED_FOLDERS = { objects: 'packwiz-objects/', serverPack: 'packwiz-server/' }

/** Names that packwiz ignores or takes for its own. Such a file is stored under another, with an alias. */
const SPECIAL_NAME =
  /^(pack\.toml|index\.toml|[^/]*\.zip)$|(^|\/)(\.(gitignore|gitattributes|packwizignore)|packwiz(\.exe|-objects|-server|-aliased)?|[^/]*\.(mrpack|pw\.toml))(\/|$)/

/** `pack.toml`, `index.toml` and all that it lists, byte for byte as `packwiz refresh` leaves them. */
export function packwizTree(pack: Pack, { linked, plain = [] }: TreeContents): Layout {
  const listed = sortBy([...linked.map(listMetafile), ...plain.map(listPlain)], ({ entry }) =>
    Buffer.from(entry.path).toString('latin1'),
  )
  const index = toml({
    'hash-format': 'sha256',
    files: listed.map(({ entry, row }) => withoutUndefined({ file: entry.path, ...row })),
  })
  const loader = loaderIdIn('packwiz', pack)
  const versions = [['minecraft', pack.minecraft], ...(loader ? [[loader.id, loader.version]] : [])]
  const root = toml({
    name: pack.title,
    author: pack.authors.join(', ') || undefined,
    version: pack.version,
    description: pack.description,
    'pack-format': 'packwiz:1.1.0',
    index: { file: 'index.toml', 'hash-format': 'sha256', hash: hashOf('sha256', index) },
    versions: Object.fromEntries(sortBy(versions, ([name = '']) => name)),
  })
  return [
    { path: 'pack.toml', data: root },
    { path: 'index.toml', data: index },
    ...listed.map(({ entry }) => entry),
  ]
}

/** A metafile is optional on all its sides or on none. Only players are asked, so the client decides. */
export function isOffered(file: PackFile): boolean {
  return isOptionalOn(file.side === 'server' ? 'server' : 'client', file)
}

function listPlain(file: PlainFile) {
  const path = storedPath(file.path, '')
  return {
    entry: { path, file, executable: file.executable },
    row: {
      hash: file.hashes.sha256,
      alias: path === file.path ? undefined : file.path,
      preserve: file.preserve,
    },
  }
}

function listMetafile(file: PackFile) {
  const name = file.entry ? toFileName(file.entry.slug) : `${posix.basename(file.path)}.${file.side}`
  const wanted = posix.join(posix.dirname(file.path), name)
  const path = storedPath(wanted, '.pw.toml')
  const data = metafile(file)
  const alias = path === `${wanted}.pw.toml` ? undefined : file.path
  return {
    entry: { path, data },
    row: { hash: hashOf('sha256', data), alias, metafile: true, preserve: file.preserve },
  }
}

function storedPath(path: string, ending: string): string {
  return (SPECIAL_NAME.test(path) ? `packwiz-aliased/${hashOf('sha1', path)}` : path) + ending
}

function metafile(file: PackFile): string {
  const { path, url, hashes, side, entry } = file
  const { modrinth, curseforge } = entry?.ids ?? {}
  const { selected = false, description = '' } = entry?.asked ?? {}
  const best = strongestHash(hashes)
  // packwiz updates from one site, and its installer finds CurseForge's files through that site's table.
  const update =
    curseforge && (!url || !modrinth)
      ? { curseforge: { 'file-id': Number(curseforge.release), 'project-id': Number(curseforge.project) } }
      : modrinth && { modrinth: { 'mod-id': modrinth.project, version: modrinth.release } }
  return toml({
    name: entry?.name ?? path,
    filename: posix.basename(path),
    side,
    download: withoutUndefined({
      url,
      'hash-format': best?.algorithm,
      hash: best?.hash,
      mode: url ? undefined : 'metadata:curseforge',
    }),
    update,
    option: isOffered(file) ? { optional: true, default: selected, description } : undefined,
  })
}

/** packwiz-installer's parser takes a bare replacement character for a damaged file. */
function toml(table: object): string {
  return `${stringify(withoutUndefined(table)).trimEnd().replaceAll('\uFFFD', '\\uFFFD')}\n`
}
