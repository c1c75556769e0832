import { buffer } from 'node:stream/consumers'
import { readZip } from '../../archive/read-zip.ts'
import { localCarrier } from '../../bundle/carriers.ts'
import { MANIFEST_NAME, objectPath } from '../../bundle/manifest.ts'
import { openBundle } from '../../bundle/read.ts'
import type { Context } from '../../context/context.ts'
import type { StoredObject } from '../../store/objects.ts'
import { groupBy, indexBy, mapPooled } from '../../support/collections.ts'
import type { ReleaseFile } from '../types.ts'

export interface HostedFile {
  /** Below the host's address. */
  key: string
  sha512: string
  size: number
  /** It is named by its hash, and so never changes. */
  immutable?: boolean
}

/** An artifact as it is hosted. */
interface Tree {
  /** Each wave is complete before the next starts, so no file is there before those that it names. */
  waves: HostedFile[][]
  /** Gets ready to give the bytes of these files. */
  load(files: HostedFile[]): Promise<(file: HostedFile) => Promise<StoredObject | undefined>>
}

export function isHosted(target: string): boolean {
  return target === 'bundle' || target === 'packwiz'
}

/** The bundle and the packwiz tree are unpacked. Anything else is one file under its own name. */
export async function treeOf(artifact: ReleaseFile, context: Context): Promise<Tree> {
  if (artifact.target === 'packwiz') return packwizTree(artifact, context)
  const unpacked = artifact.target === 'bundle' ? await bundleTree(artifact, context) : undefined
  return (
    unpacked ?? { waves: [[{ ...artifact, key: artifact.name }]], load: async () => async () => artifact }
  )
}

/** Undefined for a delta, whose manifest would shut out everyone who lacks its base. */
async function bundleTree({ file, name }: ReleaseFile, context: Context): Promise<Tree | undefined> {
  const { store } = context
  const { manifest, copyToStore } = await openBundle(file, context)
  if (manifest.base) return undefined
  const roots: HostedFile[] = []
  await localCarrier(
    file,
    name,
    context,
  )([MANIFEST_NAME], async (key, chunks) => {
    roots.push({ ...(await store.add([await buffer(chunks)])), key })
  })
  const objects = [...indexBy(manifest.files, ({ sha512 }) => sha512).values()]
  return {
    waves: [
      objects.map(({ sha512, size }) => ({ key: objectPath(sha512), sha512, size, immutable: true })),
      roots,
    ],
    async load(files) {
      const absent = await mapPooled(files, 8, async (one) =>
        (await store.find({ sha512: one.sha512 }, { verify: true })) ? [] : [{ ...one, path: one.key }],
      )
      await copyToStore(absent.flat())
      return ({ sha512 }) => store.find({ sha512 })
    },
  }
}

async function packwizTree({ file, name }: ReleaseFile, { store }: Context): Promise<Tree> {
  const files = await readZip(file, { name }, (members) =>
    mapPooled([...members.values()], 4, async ({ path, chunks }) => ({
      ...(await store.add(chunks())),
      key: path,
    })),
  )
  const byWave = groupBy(files, ({ key }) =>
    key === 'pack.toml'
      ? 4
      : key.endsWith('/pack.toml')
        ? 3
        : /(^|\/)index\.toml$/.test(key)
          ? 2
          : Number(key.endsWith('.pw.toml')),
  )
  return {
    waves: [0, 1, 2, 3, 4].map((wave) => byWave.get(wave) ?? []),
    load:
      async () =>
      ({ sha512 }) =>
        store.find({ sha512 }),
  }
}
