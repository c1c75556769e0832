import type { Resolution } from '../../lock/types.ts'
import { contentsOf } from '../../pack/assemble.ts'
import type { PackFile } from '../../pack/types.ts'
import type { Project } from '../../project/project.ts'
import { completeRuntime } from '../../resolve/runtime.ts'
import type { Resolver } from '../../resolve/types.ts'
import { type Content, readContent, useBlocks } from '../../store/content.ts'
import { mapPooled, once } from '../../support/collections.ts'
import { about } from '../../support/errors.ts'
import { type Algorithm, createDigester, type Digest } from '../../support/hashes.ts'
import type { TargetContext, TargetOptions } from '../../targets/types.ts'

/** What the targets of one pack may ask for. Each answer is fetched at most once. */
export function targetContextFor(
  resolution: Resolution,
  { since }: TargetOptions,
  { context, fetcher }: Resolver,
  project: Project,
): TargetContext {
  async function withHashes<F extends PackFile, A extends Algorithm>(files: F[], algorithms: A[]) {
    const lacking = files.filter(
      (file) => file.size === undefined || algorithms.some((name) => !file.hashes[name]),
    )
    const digests = await mapPooled(await contentsOf(lacking, fetcher), 4, digestOf)
    const learnt = new Map(lacking.map((file, index) => [file, digests[index] as Digest]))
    return files.map((file) => {
      const digest = learnt.get(file)
      const hashes = digest && Object.fromEntries(algorithms.map((name) => [name, digest[name]]))
      return (digest ? { ...file, size: digest.size, hashes: { ...file.hashes, ...hashes } } : file) as F & {
        size: number
        hashes: Record<A, string>
      }
    })
  }

  return {
    since,
    operation: context,
    artifacts: [],
    warn: context.reporter.warn,
    withHashes,
    read: async (file) => readContent((await contentsOf([file], fetcher))[0] as Content),
    runtime: once(() => completeRuntime(resolution, context)),
    changes: async (pack) =>
      since ? (await import('../../diff/read.ts')).changesSince(since, pack, project) : undefined,
    async tool(url) {
      const path = url.slice(url.lastIndexOf('/') + 1)
      const locked = resolution.tools?.find((tool) => tool.url === url)
      const content = await fetcher.file(locked ?? { url }).catch((error) => {
        throw about(path, error)
      })
      return { path, side: 'both', hashes: { sha512: content.sha512 }, size: content.size, content }
    },
  }
}

async function digestOf(content: Content | (Content & Digest)): Promise<Digest> {
  if ('sha1' in content) return content
  return useBlocks(content, (blocks) => {
    const digester = createDigester()
    for (const block of blocks) digester.update(block)
    return digester.digest()
  })
}
