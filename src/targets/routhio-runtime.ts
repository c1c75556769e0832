import { createFetcher } from '../fetch/contents.ts'
import { clientPlan, pathOf, urlOf } from '../loaders/client.ts'
import type { Patching } from '../loaders/client-installer.ts'
import type { Library } from '../loaders/client-profile.ts'
import type { PackFile } from '../pack/types.ts'
import type { Content } from '../store/content.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import type { TargetContext } from './types.ts'

export type HashedFile = PackFile & { size: number; hashes: { sha1: string } }

/** The part of a launcher manifest that installs the game and its loader, and the files to host for it. */
export interface LauncherRuntime {
  versionManifest: { arguments?: unknown }
  loaders?: object
  tasks: object[]
  libraries: HashedFile[]
  objects: HashedFile[]
}

/** Where a file is below `objects/`. */
export function objectPath({ hashes: { sha1 } }: HashedFile): string {
  return `${sha1.slice(0, 2)}/${sha1.slice(2, 4)}/${sha1}`
}

/** The launcher ignores a library's own address. It asks the pack's host and then Mojang, so the rest are hosted. */
export async function launcherRuntime(context: TargetContext): Promise<LauncherRuntime> {
  const { operation } = context
  const { file: fetch } = createFetcher({ ...operation, sources: [], folder: operation.root })
  const plan = await clientPlan(await context.runtime(), { context: operation, fetch })
  const hashed = (contents: Iterable<[string, Content]>) =>
    context.withHashes(
      sortBy(contents, ([path]) => path).map(
        ([path, content]): PackFile => ({ path, side: 'client', hashes: {}, content }),
      ),
      ['sha1'],
    )
  const libraries = await hashed(plan.libraries)
  const hosted = indexBy(libraries, (file) => file.path)
  const describe = (library: Library) => describeLibrary(library, hosted.get(pathOf(library)))
  const versionManifest = { ...plan.profile, libraries: plan.profile.libraries.map(describe) }
  const { patching } = plan
  if (!patching) return { versionManifest, libraries, tasks: [], objects: [] }

  const objects = await hashed(
    Object.entries(patching.data).filter((pair): pair is [string, Content] => typeof pair[1] !== 'string'),
  )
  const loader = {
    libraries: patching.libraries.map(describe),
    sidedData: sidedData(patching),
    downloadableFiles: objects.map((file) => ({
      name: file.path,
      hash: file.hashes.sha1,
      location: objectPath(file),
      side: 'CLIENT',
      size: file.size,
    })),
  }
  const tasks = patching.processors.map((processor) => ({
    type: 'process',
    loaderName: patching.id,
    processor,
  }))
  return { versionManifest, loaders: { [patching.id]: loader }, tasks, libraries, objects }
}

function describeLibrary(library: Library, hosted: HashedFile | undefined): object {
  const { name, natives, extract, rules, downloads } = library
  const [path, url] = [pathOf(library), urlOf(library)]
  if (hosted) {
    const artifact = { path, url, sha1: hosted.hashes.sha1, size: hosted.size }
    return { name, natives, extract, rules, downloads: { artifact } }
  }
  return {
    ...{ name, natives, extract, rules },
    downloads: downloads ?? { artifact: { path, url } },
    generated: url === '' || undefined,
  }
}

/** A name between ampersands stands for one of the `downloadableFiles`. */
function sidedData({ data }: Patching): object {
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [
      key,
      { client: typeof value === 'string' ? value : `&${key}&` },
    ]),
  )
}
