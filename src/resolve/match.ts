import type { LockEntry } from '../lock/types.ts'
import { isPublicUrl } from '../net/keys.ts'
import { sourceNamed } from '../sources/lookup.ts'
import type { Source } from '../sources/types.ts'
import type { Content } from '../store/content.ts'
import { once } from '../support/collections.ts'
import { about } from '../support/errors.ts'
import { projectsById } from './projects.ts'
import type { Resolver } from './types.ts'

/** Looks up files that have no public address on the sites that can find one by its SHA-1. */
export async function matchByHash(entries: LockEntry[], resolver: Resolver): Promise<void> {
  const { sources } = resolver.context
  const unlinked = entries.filter(
    (entry) => !entry.url && entry.hashes.sha1 && !sourceNamed(entry.source, sources).private,
  )
  for (const source of sources.filter(({ identify }) => identify?.by === 'sha1'))
    await matchOn(source, unlinked, resolver)
}

/** Records `source`'s ids for the entries whose bytes it has too, and fills gaps with what it knows. */
export async function matchOn(source: Source, all: LockEntry[], resolver: Resolver): Promise<void> {
  const { context, fetcher } = resolver
  const entries = all.filter((entry) => !entry.ids[source.name] && entry.hashes.sha1)
  if (!source.identify || entries.length === 0) return
  const contents = once(() => fetcher.entries(entries))
  const files = entries.map(({ kind, hashes }, index) => ({
    kind,
    sha1: hashes.sha1 ?? '',
    content: async () => (await contents())[index] as Content,
  }))
  try {
    const releases = await source.identify.find(files, context)
    const projects = await projectsById(
      source,
      releases.flatMap((release) => release?.projectId ?? []),
      resolver,
    )
    for (const [index, entry] of entries.entries()) {
      const release = releases[index]
      const file = release?.files.find(({ hashes }) => hashes.sha1 === entry.hashes.sha1)
      if (!release || !file) continue
      const project = projects.get(release.projectId)
      entry.ids = { ...entry.ids, [source.name]: { project: release.projectId, release: release.id } }
      entry.hashes = { ...file.hashes, ...entry.hashes }
      entry.url ??= file.url && isPublicUrl(file.url) ? file.url : undefined
      entry.license ??= project?.license
      if (source.identify.by === 'sha1') entry.defaultEnv ??= release.env ?? project?.env
    }
  } catch (error) {
    throw about(`Looking for the same files on ${source.name}`, error)
  }
}
