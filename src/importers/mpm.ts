import * as z from 'zod'
import { parseTomlLoosely } from '../formats/toml.ts'
import { indexBy } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { cleanHashes } from '../support/hashes.ts'
import { requireSafePath } from '../support/paths.ts'
import { isHttpUrl } from '../support/urls.ts'
import { detectInstallation } from './detect.ts'
import { siteOfDownload } from './downloads.ts'
import { readInstallation } from './installation.ts'
import { findFile, readManifest, type Tree } from './tree.ts'
import type { ForeignPack, Item } from './types.ts'

export const MPM_MANIFEST = 'plugins.toml'
export const MPM_LOCK = 'plugins.lock'

const pluginSchema = z.object({ source: z.string(), id: z.string(), version: z.string().optional() })

const manifestSchema = z.object({
  minecraft: z.object({ version: z.string() }),
  plugins: z.record(z.string(), pluginSchema).default({}),
})

const pinSchema = z.object({
  name: z.string(),
  version: z.string(),
  file: z.string(),
  url: z.string().optional(),
  hash: z.string().optional(),
})

type Plugin = z.infer<typeof pluginSchema>

type Pin = z.infer<typeof pinSchema>

/** mpm's files often stand in a live server, whose runtime, settings and other plugins come along. */
export async function readMpmTree(tree: Tree, manifest: string): Promise<ForeignPack> {
  const { minecraft, plugins } = parseTomlLoosely(manifestSchema, readManifest(tree, manifest), manifest)
  const lock = findFile(tree, MPM_LOCK) ? readManifest(tree, MPM_LOCK) : ''
  const pins = parseTomlLoosely(z.object({ plugin: z.array(pinSchema).default([]) }), lock, MPM_LOCK).plugin
  const pinOf = indexBy(pins, ({ name }) => name.toLowerCase())
  const items = Object.entries(plugins).map(([name, plugin]) =>
    toItem(name, plugin, pinOf.get(name.toLowerCase()), tree),
  )
  const detected = await detectInstallation(tree.root)
  const server = detected && readInstallation(tree, detected)
  const managed = new Set(pins.map(({ file }) => `plugins/${file}`))
  return {
    format: 'mpm',
    facts: {
      ...server?.facts,
      minecraft: minecraft.version,
      loader: server?.facts.loader ?? { name: 'paper' },
    },
    items,
    files: server?.files.filter(({ path }) => !managed.has(path)) ?? [],
    leftOut: server?.leftOut,
  }
}

function toItem(name: string, plugin: Plugin, pin: Pin | undefined, tree: Tree): Item {
  const source = plugin.source.toLowerCase()
  const path = pin && requireSafePath(`plugins/${pin.file}`, MPM_LOCK)
  const [algorithm = '', hash] = pin?.hash?.toLowerCase().split(':') ?? []
  // The address that mpm keeps for SpigotMC leads to a web page.
  const url = source !== 'spigot' && pin?.url && isHttpUrl(pin.url) ? pin.url : undefined
  const item = {
    kind: 'plugin',
    slug: name.toLowerCase(),
    name,
    path,
    url,
    hashes: cleanHashes({ [algorithm]: hash }),
  }
  // `mpm import` gives this source to a jar that it found in the folder.
  if (source === 'unknown') {
    const file = path && findFile(tree, path)
    if (file) return { ...item, file }
    const hint = `Import from the server's folder, or remove ${name} from ${MPM_MANIFEST}.`
    throw usageError('NO_SUCH_FILE', `${name} has no source, and its jar is not in plugins/.`, hint)
  }
  const release = pin?.version ?? plugin.version
  // mpm puts the author before a Hangar slug.
  const slug = source === 'hangar' ? plugin.id.replace(/^.*\//, '') : plugin.id
  return {
    ...item,

    site: { source, slug, release, ...siteOfDownload(url ?? '') },

    options: { release: plugin.version, asset: source === 'github' && pin ? assetOf(pin) : undefined },
  }
}

/** A pattern for the locked file that fits its later versions too. */
function assetOf({ file, version }: Pin): string {
  return file.replace(version.replace(/^v/, ''), '*')
}
