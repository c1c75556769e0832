import { describeEntry, packId } from '../bundle/describe.ts'
import {
  BUNDLE_VERSION,
  type BundleFile,
  type BundleManifest,
  MANIFEST_NAME,
  objectPath,
} from '../bundle/manifest.ts'
import { filesFor, type Pack, type PackFile } from '../pack/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { about } from '../support/errors.ts'
import { prettyJson } from '../support/json.ts'
import { GAME_SIDES, isOn } from '../support/sides.ts'
import type { Target, TargetContext } from './types.ts'

type HashedFile = PackFile & { size: number; hashes: { sha512: string } }

/** Both sides in one archive, with each content once under its hash. */
export const bundleTarget: Target = {
  name: 'bundle',
  suffix: ({ since }) => (since ? '-bundle-delta' : '-bundle'),
  inAll: () => true,

  async layout(pack, context) {
    const base = await readBase(context)
    const files = await context.withHashes(flattenLayers(pack), ['sha512'])
    const { name, title, version, variant, minecraft, loader = null, launch } = pack
    const manifest: BundleManifest = {
      bundleVersion: BUNDLE_VERSION,
      id: packId(pack),
      ...{ name, title, version, variant, minecraft, loader, launch },
      runtime: await context.runtime(),
      base: base && { id: base.id, name: base.name, version: base.version },
      files: files.map(describe),
    }
    // An entry goes last, so that it is the one which the report lists as embedded.
    const objects = indexBy(
      (base ? newSince(base, files) : files).toSorted((a, b) => Number(!b.entry) - Number(!a.entry)),
      (file) => objectPath(file.hashes.sha512),
    )
    return [
      { path: MANIFEST_NAME, data: prettyJson(manifest) },
      ...sortBy(objects, ([path]) => path).map(([path, file]) => ({ path, file })),
    ]
  },
}

async function readBase({ since, operation }: TargetContext): Promise<BundleManifest | undefined> {
  if (!since) return undefined
  const { openBundle } = await import('../bundle/read.ts')
  const { manifest } = await openBundle(since, operation).catch((error) => {
    throw about('--since', error)
  })
  return manifest
}

/** Judged side by side: a server that installed the base never received the client's objects. */
function newSince(base: BundleManifest, files: HashedFile[]): HashedFile[] {
  return GAME_SIDES.flatMap((side) => {
    const known = new Set(base.files.filter((file) => isOn(side, file)).map((file) => file.sha512))
    return files.filter((file) => isOn(side, file) && !known.has(file.hashes.sha512))
  })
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

function describe({
  path,
  hashes,
  size,
  side,
  optionalOn,
  preserve,
  executable,
  entry,
}: HashedFile): BundleFile {
  const file = { path, sha512: hashes.sha512, size, side, optionalOn, preserve, executable }
  return { ...file, ...(entry && describeEntry(entry)) }
}
