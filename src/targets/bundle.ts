import {
  BUNDLE_VERSION,
  type BundleFile,
  type BundleManifest,
  objectPath,
  packId,
} from '../bundle/manifest.ts'
import { filesFor, type Pack, type PackFile } from '../pack/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { prettyJson } from '../support/json.ts'
import type { Target } from './types.ts'

/** Both sides in one archive, with each content once under its hash. */
export const bundleTarget: Target = {
  name: 'bundle',
  inAll: () => true,

  async layout(pack, context) {
    const files = await context.withHashes(flattenLayers(pack), ['sha512'])
    const { name, title, version, variant, minecraft, loader = null, launch } = pack
    const manifest: BundleManifest = {
      bundleVersion: BUNDLE_VERSION,
      id: packId(pack),
      ...{ name, title, version, variant, minecraft, loader, launch },
      runtime: await context.runtime(),
      files: files.map((file) => describe(file, file.hashes.sha512, file.size)),
    }
    // An entry goes last, so that it is the one which the report lists as embedded.
    const objects = indexBy(
      files.toSorted((a, b) => Number(!b.entry) - Number(!a.entry)),
      (file) => objectPath(file.hashes.sha512),
    )
    return [
      { path: 'manifest.json', data: prettyJson(manifest) },
      ...sortBy(objects, ([path]) => path).map(([path, file]) => ({ path, file })),
    ]
  },
}

/** The pack's files, each with the sides on which it wins. */
function flattenLayers(pack: Pack): PackFile[] {
  const [client, server] = [new Set(filesFor(pack, 'client')), new Set(filesFor(pack, 'server'))]
  return pack.files.flatMap((file) => {
    const side = client.has(file)
      ? server.has(file)
        ? 'both'
        : 'client'
      : server.has(file)
        ? 'server'
        : undefined
    return side === undefined ? [] : side === file.side ? file : { ...file, side }
  })
}

function describe(
  { path, side, optionalOn, preserve, executable, entry }: PackFile,
  sha512: string,
  size: number,
): BundleFile {
  const { kind, slug, name, version, license, page, asked } = entry ?? {}
  return {
    path,
    sha512,
    size,
    side,
    optionalOn,
    preserve,
    executable,
    kind,
    slug,
    name,
    version,
    license,
    page,
    selected: asked?.selected,
  }
}
