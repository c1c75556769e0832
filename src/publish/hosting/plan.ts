import type { Context } from '../../context/context.ts'
import type { StoredObject } from '../../store/objects.ts'
import { mapPooled } from '../../support/collections.ts'
import { failure, usageError } from '../../support/errors.ts'
import type { DestinationName, ReleaseFile, Shipment, Step } from '../types.ts'
import { type HostedFile, treeOf } from './trees.ts'

/** A place from which a web server hands out files. */
export interface Host {
  /** Also tells one host from another. */
  address: string
  has(file: HostedFile): Promise<boolean>
  /** Readers see the old file or the new one, never a part. */
  put(file: HostedFile, bytes: StoredObject): Promise<unknown>
}

/** One step for each artifact. A variant's files go into a folder of its name. */
export async function planHosting<Name extends DestinationName>(
  packs: Shipment<Name>[],
  hostOf: (pack: Shipment<Name>) => Promise<Host>,
  context: Context,
): Promise<Step[]> {
  const steps: Step[] = []
  const claims = new Map<string, { sha512: string; by: string }>()
  const jobs = context.options.jobs ?? 8
  for (const pack of packs) {
    const host = await hostOf(pack)
    const placed = (file: HostedFile) =>
      pack.variant === null ? file : { ...file, key: `${pack.variant}/${file.key}` }
    for (const artifact of pack.files) {
      const tree = await treeOf(artifact, context)
      const files = tree.waves.flat()
      for (const file of files)
        claim(claims, `${host.address}/${placed(file).key}`, file.sha512, artifact.name)
      const missing = new Set(
        (await mapPooled(files, jobs, async (file) => ((await host.has(placed(file))) ? [] : [file]))).flat(),
      )
      const run = async () => {
        const bytesOf = await tree.load([...missing])
        const step = context.reporter.task('Hosting', missing.size)
        for (const wave of tree.waves) {
          await mapPooled(
            wave.filter((file) => missing.has(file)),
            jobs,
            async (file) => {
              await host.put(placed(file), (await bytesOf(file)) ?? refuseLost(file, artifact))
              step()
            },
          )
        }
      }
      steps.push({
        file: artifact,
        done: missing.size === 0,
        run,
        url: () => `${host.address}/${placed(files.at(-1) as HostedFile).key}`,
      })
    }
  }
  return steps
}

function claim(
  claims: Map<string, { sha512: string; by: string }>,
  address: string,
  sha512: string,
  by: string,
): void {
  const other = claims.get(address)
  claims.set(address, { sha512, by })
  if (!other || other.sha512 === sha512) return
  throw usageError(
    'PATH_CLASH',
    `${other.by} and ${by} would both be hosted at ${address}.`,
    'Rename that file or the variant, or host one of them elsewhere.',
  )
}

function refuseLost({ key }: HostedFile, { name }: ReleaseFile): never {
  throw failure('FILE_CHANGED', `${key} of ${name} is gone.`, 'Build again, then publish again.')
}
