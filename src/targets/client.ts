import { isPublicUrl } from '../net/keys.ts'
import { filesFor, isEntry, type Pack } from '../pack/types.ts'
import { isOn } from '../support/sides.ts'
import { embed, generatedFirst, withAnyHash } from './layout.ts'
import { treeAddressOf } from './packwiz.ts'
import { packwizTree } from './packwiz-tree.ts'
import { GAME_FOLDER, instanceFiles, quoteArgument } from './prism.ts'
import type { Layout, Target, TargetContext } from './types.ts'

const INSTALLERS = [
  'https://github.com/packwiz/packwiz-installer-bootstrap/releases/download/v0.0.3/packwiz-installer-bootstrap.jar',
  'https://github.com/packwiz/packwiz-installer/releases/download/v0.5.14/packwiz-installer.jar',
]
const TREE_FOLDER = 'packwiz/'

/**
 * A Prism instance whose linked files arrive at first launch, through packwiz-installer. With
 * `updateurl` all its files come from the hosted packwiz tree, which it follows at every launch.
 */
export const clientTarget: Target = {
  name: 'client',
  side: 'client',
  inAll: () => true,
  tools: ({ metadata }, { entries }) =>
    metadata.updateurl ||
    entries.some((entry) => isOn('client', entry) && entry.url && isPublicUrl(entry.url))
      ? INSTALLERS
      : [],

  async layout(pack, context) {
    const address = treeAddressOf(pack)
    if (address) return installingInstance(pack, address, context)
    const files = filesFor(pack, 'client')
    const linked = await withAnyHash(
      files.filter(isEntry).filter((file) => file.url),
      context,
    )
    const embedded = embed(
      files.filter((file) => !file.url),
      GAME_FOLDER,
    )
    if (linked.length === 0) return [...instanceFiles(pack), ...embedded]
    const generated = [
      ...(await installingInstance(pack, TREE_FOLDER, context)),
      ...packwizTree(pack, { linked }).map((entry) => ({
        ...entry,
        path: GAME_FOLDER + TREE_FOLDER + entry.path,
      })),
    ]
    return generatedFirst(generated, embedded, context)
  },
}

export const clientFullTarget: Target = {
  name: 'client-full',
  side: 'client',
  inAll: () => true,
  layout: (pack) => [...instanceFiles(pack), ...embed(filesFor(pack, 'client'), GAME_FOLDER)],
}

/** An instance that runs packwiz-installer on `tree`, a folder or an address, before the game. */
async function installingInstance(pack: Pack, tree: string, context: TargetContext): Promise<Layout> {
  // The launcher would take a dollar sign for the start of one of its variables.
  const root = quoteArgument(`${tree.replaceAll('$', '%24')}pack.toml`)
  const preLaunchCommand = `"$INST_JAVA" -jar packwiz-installer-bootstrap.jar --bootstrap-no-update ${root}`
  return [
    ...instanceFiles(pack, { preLaunchCommand }),
    ...embed(await Promise.all(INSTALLERS.map(context.tool)), GAME_FOLDER),
  ]
}
