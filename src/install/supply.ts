import { join } from 'node:path'
import type { Context } from '../context/context.ts'
import type { StoredObject } from '../store/objects.ts'
import { indexBy, mapPooled } from '../support/collections.ts'
import { readChunks, strongestHash } from '../support/hashes.ts'
import type { Plan, Survey } from './plan.ts'
import type { ManagedFile } from './record.ts'
import type { InstallResult, Offer, OfferedFile } from './types.ts'

/** Gets bytes from the nearest place that has them: the store, the folder itself, and last the offer. */
export interface Supply {
  /** The files by their SHA-512. Only one that was never seen under its other hash is fetched for that. */
  identify(files: OfferedFile[]): Promise<ManagedFile[]>
  /** The verified object of each write, in order. */
  objectsFor(plan: Plan): Promise<StoredObject[]>
  /** For a dry run: counts what `objectsFor` would fetch. */
  estimate(plan: Plan): Promise<void>
  fetched: InstallResult['fetched']
}

export function createSupply(
  offer: Offer,
  managed: ManagedFile[],
  survey: Survey,
  { store, signal }: Context,
): Supply {
  const fetched = { objects: 0, size: 0 }

  async function fetch(files: OfferedFile[]): Promise<StoredObject[]> {
    if (files.length === 0) return []
    const stored = await mapPooled(files, 8, (file) => store.find(file.hashes))
    const objects = await offer.fetch(files)
    tally(objects.filter((_, n) => !stored[n]))
    return objects
  }

  function tally(objects: Pick<ManagedFile, 'sha512' | 'size'>[]): void {
    for (const { size = 0 } of indexBy(objects, hashOf).values()) {
      fetched.objects++
      fetched.size += size
    }
  }

  async function fromFolder(file: Pick<ManagedFile, 'path' | 'sha512'> | undefined) {
    if (!file || (await survey.stamps.hashOf(file.path)) !== file.sha512) return undefined
    const object = await store.add(readChunks(join(survey.folder, file.path), signal))
    return object.sha512 === file.sha512 ? object : undefined
  }

  return {
    fetched,
    async identify(files) {
      const seen = indexBy(
        managed.filter((file) => file.knownAs),
        (file) => file.knownAs,
      )
      const recall = ({ hashes, size }: OfferedFile) =>
        hashes.sha512 ? { sha512: hashes.sha512, size } : seen.get(strongestHash(hashes)?.hash)
      const learnt = (await fetch(files.filter((file) => !recall(file)))).values()
      return files.map((file) => {
        const { path, hashes, preserve, executable } = file
        const { sha512, size } = recall(file) ?? (learnt.next().value as StoredObject)
        const knownAs = hashes.sha512 ? undefined : strongestHash(hashes)?.hash
        return {
          path,
          sha512,
          size,
          knownAs,
          preserve: preserve || undefined,
          executable: executable || undefined,
        }
      })
    },

    async estimate({ write }) {
      const stored = await mapPooled(write, 8, ({ file }) => store.find({ sha512: file.sha512 }))
      tally(write.filter((_, n) => !stored[n]).map(({ file }) => file))
    },

    async objectsFor({ write, remove }) {
      const installed = indexBy(managed, hashOf)
      const wanted = [
        ...indexBy(
          write.map((step) => step.file),
          hashOf,
        ).values(),
      ]
      const near = await mapPooled(
        wanted,
        4,
        async ({ sha512 }) =>
          (await store.find({ sha512 }, { verify: true })) ?? fromFolder(installed.get(sha512)),
      )
      const lacking = new Set(wanted.filter((_, n) => !near[n]).map((file) => file.path))
      const far = await fetch(offer.files.filter((file) => lacking.has(file.path)))
      // What leaves the folder is what a rollback will need.
      for (const { path, found, foreign } of [...remove, ...write]) {
        if (found && !foreign && !(await store.find({ sha512: found })))
          await fromFolder({ path, sha512: found })
      }
      const objects = indexBy([...near.flatMap((object) => object ?? []), ...far], hashOf)
      return write.map(({ file }) => objects.get(file.sha512) as StoredObject)
    },
  }
}

function hashOf({ sha512 }: { sha512: string }): string {
  return sha512
}
