import { createWriteStream, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { readZip } from '../archive/read-zip.ts'
import { resolveUserPath } from '../context/context.ts'
import { CURSEFORGE_MANIFEST } from '../formats/curseforge.ts'
import { MRPACK_INDEX } from '../formats/mrpack-paths.ts'
import { PACKWIZ_PACK } from '../formats/packwiz.ts'
import type { Resolver } from '../resolve/types.ts'
import { mapPooled } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { readCurseForgeTree } from './curseforge.ts'
import { detectInstallation } from './detect.ts'
import { readEmpackTree } from './empack.ts'
import { readInstallation } from './installation.ts'
import { MPM_LOCK, MPM_MANIFEST, readMpmTree } from './mpm.ts'
import { readMrpackTree } from './mrpack.ts'
import { readPackwizTree } from './packwiz.ts'
import { downloadPackwizTree } from './packwiz-hosted.ts'
import { addressOf, downloadPack } from './remote.ts'
import type { Tree } from './tree.ts'
import type { Facts, ForeignPack } from './types.ts'

type Reader = (tree: Tree, manifest: string) => ForeignPack | Promise<ForeignPack>

/** Each format by the file that marks it. The first that a folder has counts. */
const READERS = new Map<string, Reader>([
  ['empack.yml', readEmpackTree],
  [PACKWIZ_PACK, readPackwizTree],
  [MPM_MANIFEST, readMpmTree],
  [MRPACK_INDEX, readMrpackTree],
  [CURSEFORGE_MANIFEST, readCurseForgeTree],
])

const HINT =
  'Name an .mrpack, a CurseForge zip or manifest.json, a modpack page, or the folder of a packwiz, empack or mpm project, an instance or a server.'

export interface Opening {
  resolver: Resolver
  /** An absolute folder to unpack into. The pack's files stay there until they are copied. */
  scratch: string
  /** Chooses among the releases of a modpack page. */
  wanted: Pick<Facts, 'minecraft' | 'loader'>
}

/** Reads the pack at a path or an address. */
export async function readOrigin(origin: string, opening: Opening): Promise<ForeignPack> {
  const { context } = opening.resolver
  const path = resolveUserPath(context.root, origin)
  const stats = statSync(path, { throwIfNoEntry: false })
  const url = stats ? undefined : addressOf(origin)
  if (url?.pathname.endsWith(`/${PACKWIZ_PACK}`)) {
    return readPackwizTree(await downloadPackwizTree(url, opening.scratch, context), PACKWIZ_PACK)
  }
  if (url) {
    const { file, name } = await downloadPack(url, opening.wanted, opening.resolver)
    return readArchive(file, name, opening)
  }
  if (!stats) throw usageError('NO_SUCH_FILE', `There is no file or folder ${origin}.`, HINT)
  const { reporter } = context
  if (stats.isDirectory()) return readFolder({ root: path, reporter }, origin)
  const name = basename(path) === MPM_LOCK ? MPM_MANIFEST : basename(path)
  const read = readerOf(name)
  return read ? read({ root: dirname(path), reporter }, name) : readArchive(path, origin, opening)
}

/** A manifest may have been renamed, as in `manifest (1).json`. */
function readerOf(name: string): Reader | undefined {
  if (/index.*\.json$/i.test(name)) return readMrpackTree
  return READERS.get(/\.json$/i.test(name) ? CURSEFORGE_MANIFEST : name.toLowerCase())
}

async function readFolder(tree: Tree, name: string): Promise<ForeignPack> {
  const detected = await detectInstallation(tree.root)
  const [manifest, read] = [...READERS].find(([marker]) => existsSync(join(tree.root, marker))) ?? []
  // An instance or server may still hold the manifest that it was once installed from.
  const isLeftOver = detected && hasMods(detected.gameFolder) && manifest?.endsWith('.json')
  if (manifest && read && !isLeftOver) return read(tree, manifest)
  if (detected) return readInstallation(tree, detected)
  throw usageError('UNKNOWN_FORMAT', `${name} holds no pack, instance or server.`, HINT)
}

function hasMods(gameFolder: string): boolean {
  return ifExists(() => readdirSync(join(gameFolder, 'mods')))?.some((name) => name.endsWith('.jar')) ?? false
}

async function readArchive(file: string, name: string, { resolver, scratch }: Opening): Promise<ForeignPack> {
  const { reporter, signal } = resolver.context
  mkdirSync(scratch, { recursive: true })
  await readZip(file, { name }, async (members) => {
    const step = reporter.task('Unpacking', members.size)
    await mapPooled([...members.values()], 4, async ({ path, chunks }) => {
      mkdirSync(dirname(join(scratch, path)), { recursive: true })
      await pipeline(chunks(), createWriteStream(join(scratch, path)), { signal })
      step()
    })
  })
  // Zipping a folder puts everything one level down.
  const [first, second] = readdirSync(scratch, { withFileTypes: true }).filter(
    (item) => item.name !== '__MACOSX',
  )
  const isWrapped = first?.isDirectory() && !second && !['mods', 'plugins'].includes(first.name)
  const root = isWrapped ? join(scratch, first?.name ?? '') : scratch
  const manifest = [MRPACK_INDEX, CURSEFORGE_MANIFEST].find((marker) => existsSync(join(root, marker)))
  const read = manifest && READERS.get(manifest)
  return read ? read({ root, reporter }, manifest) : readFolder({ root, reporter }, name)
}
