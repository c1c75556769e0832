import { posix } from 'node:path'
import type { Kind } from '../definition/kinds.ts'
import { mainModOf } from '../jars/mods.ts'
import { readJar } from '../jars/read.ts'
import type { Store } from '../store/store.ts'
import { groupBy, mapPooled } from '../support/collections.ts'
import { envOf } from '../support/sides.ts'
import type { ForeignPack, Item, LooseFile } from './types.ts'

const DISABLED = /\.disabled$/

/**
 * Turns the loose jars and zips in each kind's folder into items, and hashes every item whose bytes are
 * at hand. A file that shares its path with another stays loose, since its layer decides which one wins.
 */
export async function withLocalItems(
  pack: ForeignPack,
  kinds: Kind[],
  store: Store,
  staysInPlace: (file: LooseFile) => boolean,
): Promise<ForeignPack> {
  const byPath = groupBy([...pack.items, ...pack.files], ({ path }) => path?.toLowerCase())
  const isItem = (file: LooseFile) =>
    kinds.some(
      ({ folder, extension }) => posix.dirname(file.path) === folder && extensionOf(file) === extension,
    ) &&
    byPath.get(file.path.toLowerCase())?.length === 1 &&
    !file.preserve &&
    !staysInPlace(file)
  const items = [...pack.items, ...pack.files.filter(isItem).map((file) => toItem(file, pack))]
  return {
    ...pack,
    items: await mapPooled(items, 4, async (item) => {
      if (!item.file) return item
      const { size, ...hashes } = await store.localDigest(item.file)
      return { ...item, size, hashes }
    }),
    files: pack.files.filter((file) => !isItem(file)),
  }
}

function extensionOf({ path }: LooseFile): string {
  return posix.extname(path.replace(DISABLED, '')).toLowerCase()
}

function toItem({ path, file, side }: LooseFile, { format }: ForeignPack): Item {
  const own = mainModOf(readJar(file), path.startsWith('plugins/') ? ['paper', 'bukkit'] : undefined)
  const item = { path, file, hashes: {}, slug: own?.id.toLowerCase(), name: own?.name ?? own?.id }
  if (format === 'curseforge') return { ...item, usedOn: 'client' }
  if (format !== 'instance' && format !== 'server') return { ...item, env: envOf({ side }) }
  // Launchers switch a mod off by renaming it.
  const options = DISABLED.test(path) ? { disabled: true } : undefined
  return {
    ...item,
    path: path.replace(DISABLED, ''),
    options,
    usedOn: format === 'server' ? 'server' : 'client',
  }
}
