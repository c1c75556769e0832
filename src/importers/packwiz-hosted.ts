import { copyFileSync, mkdirSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Context } from '../context/context.ts'
import { hashesIn, PACKWIZ_PACK, parsePackwizIndex, parsePackwizPack, pathBelow } from '../formats/packwiz.ts'
import { download } from '../store/download.ts'
import { mapPooled } from '../support/collections.ts'
import type { Hashes } from '../support/hashes.ts'
import { readManifest, type Tree } from './tree.ts'

/** Copies the tree whose `pack.toml` is at `url` into the absolute folder `root`. */
export async function downloadPackwizTree(url: URL, root: string, context: Context): Promise<Tree> {
  const tree = { root, reporter: context.reporter }
  async function copy(path: string, hashes?: Hashes): Promise<void> {
    const address = new URL(path.split('/').map(encodeURIComponent).join('/'), url)
    const { file } = await download({ url: address.href, hashes }, context)
    mkdirSync(dirname(join(root, path)), { recursive: true })
    copyFileSync(file, join(root, path))
  }

  await copy(PACKWIZ_PACK)
  const pack = parsePackwizPack(readManifest(tree, PACKWIZ_PACK), PACKWIZ_PACK)
  const indexPath = pathBelow('.', pack.index.file, PACKWIZ_PACK)
  await copy(indexPath)
  const index = parsePackwizIndex(readManifest(tree, indexPath), indexPath)
  const step = context.reporter.task('Downloading', index.files.length)
  await mapPooled(index.files, 8, async (row) => {
    await copy(pathBelow(posix.dirname(indexPath), row.file, indexPath), hashesIn({ ...index, ...row }))
    step()
  })
  return tree
}
