import { isPublicUrl } from '../net/keys.ts'
import { filesFor, isEntry, type Pack, type PackFile } from '../pack/types.ts'
import { indexBy, unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { sameBytes } from '../support/hashes.ts'
import { isOn } from '../support/sides.ts'
import { isHttpUrl } from '../support/urls.ts'
import { listSome } from '../support/words.ts'
import { withAnyHash } from './layout.ts'
import { isOffered, type PlainFile, packwizTree, UNLISTED_FOLDERS } from './packwiz-tree.ts'
import type { Layout, Target, TargetContext } from './types.ts'

const HOUSEKEEPING: Layout = [
  // The hashes are of exact bytes, so git must not convert line endings.
  { path: '.gitattributes', data: '* -text\n' },
  {
    path: '.packwizignore',
    data: Object.values(UNLISTED_FOLDERS)
      .map((folder) => `${folder}\n`)
      .join(''),
  },
]

/**
 * A tree to host for packwiz-installer. Only a metafile can have a side or be optional, and it needs
 * an absolute address: so the tree's own files can have either only when `updateurl` says where it is.
 */
export const packwizTarget: Target = {
  name: 'packwiz',
  extension: '.zip',
  // Without the tree, the client instance of such a pack has nothing to install from.
  inAll: ({ metadata }) => metadata.updateurl !== undefined,

  async layout(pack, context) {
    const files = effectiveFiles(pack)
    const linked = await withAnyHash(files.filter(isLinked), context)
    const own = await context.withHashes(
      files.filter((file) => !isLinked(file)),
      ['sha256'],
    )
    warnOfRestricted(linked, context)
    const address = treeAddressOf(pack)
    const tree = address ? hostedTree(pack, linked, own, address) : treePerSide(pack, linked, own, context)
    return [...tree, ...HOUSEKEEPING]
  },
}

/** The folder in which the tree is hosted, with a final slash. A variant that has no address of its own is below the pack's. */
export function treeAddressOf({ updateurl, variant, definition }: Pack): string | undefined {
  if (!updateurl) return undefined
  if (!isHttpUrl(updateurl) || !isPublicUrl(updateurl) || /[?#]/.test(updateurl)) {
    throw usageError(
      'INVALID_VALUE',
      'updateurl must be a public http:// or https:// address, without a password or a query.',
      'Write the address of the hosted tree, such as https://example.org/pack/pack.toml.',
      definition.metadata.updateurl?.at,
    )
  }
  const folder = new URL(updateurl).href.replace(/\/pack\.toml$|\/*$/, '/')
  const isInherited = definition.base?.metadata.updateurl === definition.metadata.updateurl
  return isInherited ? `${folder}${variant}/` : folder
}

/** Each file with the sides on which it wins its path. */
function effectiveFiles(pack: Pack): PackFile[] {
  const client = indexBy(filesFor(pack, 'client'), (file) => file.path)
  const server = indexBy(filesFor(pack, 'server'), (file) => file.path)
  return unique([...client.keys(), ...server.keys()]).flatMap((path): PackFile[] => {
    const [onClient, onServer] = [client.get(path), server.get(path)]
    const isShared =
      onClient && onServer && (onClient === onServer || sameBytes(onClient.hashes, onServer.hashes))
    if (isShared) return [{ ...onClient, side: 'both' }]
    return [
      ...(onClient ? [{ ...onClient, side: 'client' as const }] : []),
      ...(onServer ? [{ ...onServer, side: 'server' as const }] : []),
    ]
  })
}

function isLinked({ url, entry }: PackFile): boolean {
  return url !== undefined || entry?.ids.curseforge !== undefined
}

function needsMetafile(file: PackFile): boolean {
  return file.side !== 'both' || isOffered(file)
}

function hostedTree(pack: Pack, linked: PackFile[], own: PlainFile[], address: string): Layout {
  const pathOf = (file: PlainFile) => UNLISTED_FOLDERS.objects + file.hashes.sha256
  const objects = own.filter(needsMetafile)
  return [
    ...packwizTree(pack, {
      linked: [...linked, ...objects.map((file) => ({ ...file, url: address + pathOf(file) }))],
      plain: own.filter((file) => !needsMetafile(file)),
    }),
    ...[...indexBy(objects, pathOf)].map(([path, file]) => ({ path, file })),
  ]
}

function treePerSide(pack: Pack, linked: PackFile[], own: PlainFile[], { warn }: TargetContext): Layout {
  const hint = 'Set `updateurl:` to the address at which the tree will be hosted.'
  const paths = (files: PackFile[]) => listSome(unique(files.map((file) => file.path)))
  const optional = own.filter(isOffered)
  if (optional.length > 0) {
    const message = `The packwiz tree installs ${paths(optional)} without asking, for lack of an address.`
    warn({ code: 'NOT_OPTIONAL', message, hint })
  }
  const sided = own.filter((file) => file.side !== 'both')
  if (sided.length === 0) return packwizTree(pack, { linked, plain: own })

  const folder = UNLISTED_FOLDERS.serverPack
  const message = `packwiz cannot give ${paths(sided)} a side, so pack.toml is for clients, and ${folder}pack.toml for servers.`
  warn({ code: 'TREE_PER_SIDE', message, hint })
  const onServer = (file: PackFile) => isOn('server', file)
  const serverTree = packwizTree(pack, { linked: linked.filter(onServer), plain: own.filter(onServer) })
  return [
    ...packwizTree(pack, { linked, plain: own.filter((file) => isOn('client', file)) }),
    ...serverTree.map((entry) => ({ ...entry, path: folder + entry.path })),
  ]
}

function warnOfRestricted(linked: PackFile[], { warn }: TargetContext): void {
  const restricted = linked.filter(isEntry).filter(({ url, entry }) => !url && entry.restricted)
  if (restricted.length === 0) return
  warn({
    code: 'MANUAL_DOWNLOAD',
    message: `packwiz-installer will ask each player to download ${listSome(restricted.map(({ entry }) => entry.slug))} by hand.`,
    hint: 'Their authors do not let tools download them from CurseForge. Take them from another site if you can.',
  })
}
