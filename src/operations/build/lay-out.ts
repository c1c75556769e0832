import type { ArchiveEntry } from '../../archive/types.ts'
import type { Fetcher } from '../../fetch/contents.ts'
import { contentsOf } from '../../pack/assemble.ts'
import { isEntry } from '../../pack/types.ts'
import { type Content, contentOf } from '../../store/content.ts'
import { usageError } from '../../support/errors.ts'
import type { Embedded, Layout, TargetContext } from '../../targets/types.ts'
import type { Job } from './plan.ts'

export interface LaidOut {
  entries: ArchiveEntry[]
  embedded: Embedded[]
}

/** Asks the target for its layout, and gets the bytes of all that it embeds. */
export async function layOut(
  { target, pack }: Job,
  context: TargetContext,
  fetcher: Fetcher,
): Promise<LaidOut> {
  const layout = await target.layout(pack, context)
  if (!isLayout(layout) || (target.single && layout.length !== 1)) {
    const message = `The target ${target.name} did not return ${target.single ? 'one entry' : 'a list of entries'} with a path and a file or data.`
    throw usageError('BAD_EXTENSION', message, 'docs/extensions.md shows what a layout is.')
  }
  const files = layout.flatMap((entry) => ('file' in entry ? entry.file : []))
  const contents = (await contentsOf(files, fetcher)).values()
  return {
    entries: layout.map((entry) => ({
      path: entry.path,
      executable: entry.executable,
      content: 'file' in entry ? (contents.next().value as Content) : contentOf(entry.data),
    })),
    embedded: files.filter(isEntry).map(({ path, entry }) => ({
      target: target.name,
      variant: pack.variant ?? null,
      path,
      slug: entry.slug,
      name: entry.name,
      source: entry.source,
      license: entry.license ?? null,
      // The same bytes at a public address are anyone's to fetch.
      restricted: Boolean(entry.restricted && !entry.url),
      permission: entry.asked?.permission,
    })),
  }
}

/** Targets from extensions are not type-checked. */
function isLayout(layout: Layout): boolean {
  const hasBytes = (entry: Layout[number]) =>
    'file' in entry
      ? Boolean(entry.file?.content ?? entry.file?.entry)
      : typeof entry.data === 'string' || entry.data instanceof Uint8Array
  return Array.isArray(layout) && layout.every((entry) => typeof entry?.path === 'string' && hasBytes(entry))
}
