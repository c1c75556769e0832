import type { Resolution } from '../lock/types.ts'
import type { SourceContext } from '../sources/types.ts'
import { contentOf } from '../store/content.ts'
import { requireSafePath } from '../support/paths.ts'
import type { PackFile } from './types.ts'

/** The files that sources add for their entries, except where the project has its own. */
export function companionFiles(
  { loader, entries }: Resolution,
  local: PackFile[],
  context: SourceContext,
): PackFile[] {
  return context.sources.flatMap((source) => {
    const own = entries.filter((entry) => entry.source === source.name)
    const companions =
      own.length > 0 ? source.companions?.({ loader: loader?.name, entries: own }, context) : []
    return (companions ?? [])
      .filter(({ path }) => !local.some((file) => file.path === path))
      .map(({ path, text, side, preserve }) => {
        const content = contentOf(text)
        const { sha512, size } = content
        return { path: requireSafePath(path, source.name), side, preserve, hashes: { sha512 }, size, content }
      })
  })
}
