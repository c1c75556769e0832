import pLimit from 'p-limit'
import type { Context } from '../../context/context.ts'
import { type Mrpack, type MrpackFile, readMrpack } from '../../formats/mrpack.ts'
import { download } from '../../store/download.ts'
import type { StoredObject } from '../../store/objects.ts'
import { indexBy, mapPooled } from '../../support/collections.ts'
import { about, allOrErrors, PackwrightError } from '../../support/errors.ts'
import { createDigester } from '../../support/hashes.ts'
import { type GameSide, isOn } from '../../support/sides.ts'
import type { Offer, OfferedFile } from '../types.ts'

export async function mrpackOffer(
  { path, name, side }: { path: string; name: string; side: GameSide },
  context: Context,
): Promise<Offer> {
  const { store, reporter } = context
  // A later layer wins, and any layer wins over a download.
  const overridesOf = ({ overrides }: Mrpack) =>
    indexBy(
      overrides.filter((file) => isOn(side, file)),
      pathOf,
    )
  const { mrpack, embedded } = await readMrpack(path, name, async (mrpack) => ({
    mrpack,
    embedded: await mapPooled([...overridesOf(mrpack).values()], 4, describeOverride),
  }))
  const linked = indexBy(
    mrpack.files.filter((file) => file.env[side] !== 'unsupported'),
    pathOf,
  )
  for (const file of embedded) linked.delete(file.path)

  return {
    name: mrpack.name,
    title: mrpack.name,
    version: mrpack.version ?? 'unversioned',
    launch: { flags: [] },
    runtime: { game: { version: mrpack.minecraft }, loader: mrpack.loader },
    files: [
      ...[...linked.values()].map((file) => ({ ...file, optional: file.env[side] === 'optional' })),
      ...embedded,
    ],
    fetch: (wanted) =>
      readMrpack(path, name, async (opened) => {
        const overrides = overridesOf(opened)
        const step = reporter.task('Fetching', wanted.length)
        const fetchOne = async (file: OfferedFile) => {
          const member = overrides.get(file.path)?.member
          const object =
            (await store.find(file.hashes)) ??
            (await (member
              ? store.add(member.chunks())
              : downloadFromAny(linked.get(file.path) as MrpackFile, context)))
          step()
          return object
        }
        const limit = pLimit(context.options.jobs ?? 8)
        return allOrErrors(wanted.map((file) => limit(fetchOne, file)))
      }),
  }
}

function pathOf({ path }: { path: string }): string {
  return path
}

async function describeOverride({ path, member }: Mrpack['overrides'][number]): Promise<OfferedFile> {
  const digester = createDigester()
  for await (const chunk of member.chunks()) digester.update(chunk)
  const { sha512, size } = digester.digest()
  return { path, hashes: { sha512 }, size, executable: member.executable }
}

/** The size is left out, as real indexes get it wrong and the hash settles the matter. */
async function downloadFromAny(
  { path, hashes, downloads }: MrpackFile,
  context: Context,
): Promise<StoredObject> {
  let failed: unknown
  for (const url of downloads) {
    try {
      return await download({ url, hashes }, context)
    } catch (error) {
      if (!(error instanceof PackwrightError)) throw error
      failed ??= error
    }
  }
  throw about(path, failed)
}
