import { isPublicUrl } from '../net/keys.ts'
import { filesFor, isEntry } from '../pack/types.ts'
import { isOn } from '../support/sides.ts'
import { embed, generatedFirst, withAnyHash } from './layout.ts'
import { packwizTree } from './packwiz-tree.ts'
import { GAME_FOLDER, instanceFiles } from './prism.ts'
import type { Target } from './types.ts'

const INSTALLERS = [
  'https://github.com/packwiz/packwiz-installer-bootstrap/releases/download/v0.0.3/packwiz-installer-bootstrap.jar',
  'https://github.com/packwiz/packwiz-installer/releases/download/v0.5.14/packwiz-installer.jar',
]
const TREE_FOLDER = 'packwiz/'
const INSTALL_COMMAND = `"$INST_JAVA" -jar packwiz-installer-bootstrap.jar --bootstrap-no-update ${TREE_FOLDER}pack.toml`

/** A Prism instance whose linked files arrive at first launch, through packwiz-installer. */
export const clientTarget: Target = {
  name: 'client',
  side: 'client',
  inAll: () => true,
  tools: (_, { entries }) =>
    entries.some((entry) => isOn('client', entry) && entry.url && isPublicUrl(entry.url)) ? INSTALLERS : [],

  async layout(pack, context) {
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
      ...instanceFiles(pack, INSTALL_COMMAND),
      ...embed(await Promise.all(INSTALLERS.map(context.tool)), GAME_FOLDER),
      ...packwizTree(pack, linked).map(({ path, data }) => ({
        path: GAME_FOLDER + TREE_FOLDER + path,
        data,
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
