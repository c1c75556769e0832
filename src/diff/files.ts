import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { readZip, type ZipMember } from '../archive/read-zip.ts'
import { type BundleFile, MANIFEST_NAME } from '../bundle/manifest.ts'
import { type Bundle, openBundle } from '../bundle/read.ts'
import { type Context, resolveUserPath } from '../context/context.ts'
import { type Mrpack, type MrpackFile, mrpackOf } from '../formats/mrpack.ts'
import { MRPACK_INDEX } from '../formats/mrpack-paths.ts'
import { parseLock } from '../lock/file.ts'
import { resolutionOf } from '../lock/types.ts'
import { mapPooled } from '../support/collections.ts'
import { codeOf, usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { createDigester, type Hashes } from '../support/hashes.ts'
import { placementOf } from '../support/sides.ts'
import { readTextFile } from '../support/text.ts'
import { isHttpUrl } from '../support/urls.ts'
import { itemOfFile, snapshotOfLock } from './snapshot.ts'
import type { Item, LocalFile, Snapshot } from './types.ts'

/** Whether `name` is a file or a bundle. Any other folder may well have the name of a branch. */
export function isReleaseFile(name: string, { root }: Context): boolean {
  const path = resolveUserPath(root, name)
  return isHttpUrl(name) || ifExists(() => statSync(path))?.isFile() || existsSync(join(path, MANIFEST_NAME))
}

/** Reads a lock, a bundle or an mrpack. Its name does not say which, as downloads get renamed. */
export async function readReleaseFile(name: string, context: Context, variant?: string): Promise<Snapshot> {
  const bundle = await openBundle(name, context).catch((error) => {
    if (codeOf(error) !== 'NOT_A_BUNDLE' || isHttpUrl(name)) throw error
  })
  if (bundle) return snapshotOfBundle(bundle)
  const path = resolveUserPath(context.root, name)
  let isZip = false
  return readZip(path, { name }, async (members) => {
    isZip = true
    if (!members.has(MRPACK_INDEX)) throw notARelease(name)
    return snapshotOfMrpack(await mrpackOf(members, name), name)
  }).catch((error) => {
    if (isZip) throw error
    return readLock(path, name, variant)
  })
}

function readLock(path: string, name: string, variant?: string): Snapshot {
  try {
    const text = readTextFile(path, name)?.text ?? ''
    if (!text.includes('"lockVersion"')) throw notARelease(name)
    const { lock } = parseLock(text, name)
    return snapshotOfLock(resolutionOf(lock, variant) ?? lock, name)
  } catch (error) {
    throw codeOf(error) === 'BAD_ENCODING' && !/\.json$/i.test(name) ? notARelease(name) : error
  }
}

function snapshotOfBundle({ name, manifest }: Bundle): Snapshot {
  const { minecraft, loader, files } = manifest
  const fileOf = ({ path, side, sha512 }: BundleFile): LocalFile => ({ path, side, hashes: { sha512 } })
  const items = files.flatMap((file): Item[] => {
    const { kind, slug, name = slug, version, page } = file
    if (!kind || !slug || !name || !version) return []
    return [{ ...fileOf(file), kind, slug, name, version, page, identities: [] }]
  })
  const local = files.filter((file) => !file.slug).map(fileOf)
  return { label: name, minecraft, loader: loader ?? undefined, items, files: local }
}

async function snapshotOfMrpack(
  { minecraft, loader, files, overrides }: Mrpack,
  label: string,
): Promise<Snapshot> {
  const local = await mapPooled(overrides, 4, async ({ path, side, member }) => ({
    path,
    side,
    hashes: await hashesOf(member),
  }))
  return { label, minecraft, loader, items: files.map(itemOfLink), files: local }
}

function itemOfLink({ path, hashes, env, downloads }: MrpackFile): Item {
  const ids = downloads.flatMap((url) => url.match(/^https:\/\/cdn\.modrinth\.com\/data\/(\w+)\//)?.[1] ?? [])
  const item = itemOfFile({ path, hashes, side: placementOf(env).side })
  return { ...item, identities: ids.map((id) => `modrinth:${id}`) }
}

async function hashesOf(member: ZipMember): Promise<Hashes> {
  const digester = createDigester()
  for await (const chunk of member.chunks()) digester.update(chunk)
  const { size: _, ...hashes } = digester.digest()
  return hashes
}

function notARelease(name: string): Error {
  const hint = 'Name a git ref, a packmaker.lock.json, a bundle or an .mrpack.'
  return usageError('NOT_A_RELEASE', `${name} is not a lock, a bundle or an .mrpack.`, hint)
}
