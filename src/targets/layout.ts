import { loaderNamed } from '../loaders/index.ts'
import type { Loader } from '../loaders/types.ts'
import type { Pack, PackFile } from '../pack/types.ts'
import { indexBy } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { strongestHash } from '../support/hashes.ts'
import type { Layout, TargetContext } from './types.ts'

/** The files as they are, below `folder`. */
export function embed(files: PackFile[], folder = ''): Layout {
  return files.map((file) => ({ path: folder + file.path, file, executable: file.executable }))
}

/** Generated entries, then the pack's files that they do not displace. */
export function generatedFirst(
  generated: Layout,
  files: Layout,
  { warn }: Pick<TargetContext, 'warn'>,
): Layout {
  const taken = new Set(generated.map((entry) => entry.path))
  for (const { path } of files.filter((entry) => taken.has(entry.path))) {
    warn({
      code: 'SHADOWED',
      message: `The pack's own ${path} is left out, as Packwright generates that file.`,
      hint: 'Rename it, or add it to `exclude`.',
    })
  }
  return [...generated, ...files.filter((entry) => !taken.has(entry.path))]
}

/** The pack's loader as `format` names it. A format that cannot name it is an error, never a pack without it. */
export function loaderIdIn<F extends keyof Loader['ids']>(
  format: F,
  { loader }: Pick<Pack, 'loader'>,
): { id: NonNullable<Loader['ids'][F]>; version: string } | undefined {
  if (!loader) return undefined
  const { ids, title } = loaderNamed(loader.name)
  const id = ids[format]
  if (id) return { id, version: loader.version }
  throw usageError(
    'UNSUPPORTED_TARGET',
    `The ${format} format cannot express a ${title} pack.`,
    'Build server, server-full or bundle.',
  )
}

/** For a format that takes any one hash: only a file that has none is downloaded. */
export async function withAnyHash<F extends PackFile>(files: F[], context: TargetContext): Promise<F[]> {
  const hashed = await context.withHashes(
    files.filter((file) => !strongestHash(file.hashes)),
    ['sha512'],
  )
  const byPath = indexBy(hashed, (file) => file.path)
  return files.map((file) => byPath.get(file.path) ?? file)
}
