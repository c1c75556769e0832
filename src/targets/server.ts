import { serverPlan } from '../loaders/server.ts'
import { filesFor, isEntry, type Pack, type PackFile } from '../pack/types.ts'
import { embed, generatedFirst, withAnyHash } from './layout.ts'
import { startScripts } from './start-scripts.ts'
import type { Layout, Target, TargetContext } from './types.ts'

export const serverTarget: Target = {
  name: 'server',
  side: 'server',
  inAll: () => true,
  layout: (pack, context) => serverLayout(pack, (file) => file.url !== undefined, context),
}

export const serverFullTarget: Target = {
  name: 'server-full',
  side: 'server',
  inAll: () => true,
  layout: (pack, context) => serverLayout(pack, () => false, context),
}

async function serverLayout(
  pack: Pack,
  isLinked: (file: PackFile) => boolean,
  context: TargetContext,
): Promise<Layout> {
  const files = filesFor(pack, 'server')
  const linked = await withAnyHash(files.filter(isLinked), context)
  const scripts = await startScripts({
    title: `${pack.title} ${pack.version}`,
    launch: pack.launch,
    plan: serverPlan(await context.runtime()),
    downloads: linked.map(({ path, url = '', hashes }) => ({ path, url, hashes })),
    managed: files.filter(isEntry).map((file) => file.path),
  })
  return generatedFirst(scripts, embed(files.filter((file) => !isLinked(file))), context)
}
