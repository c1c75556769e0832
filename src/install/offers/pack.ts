import { describeEntry } from '../../bundle/describe.ts'
import type { Context } from '../../context/context.ts'
import type { Fetcher } from '../../fetch/contents.ts'
import { contentsOf } from '../../pack/assemble.ts'
import { filesFor, type Pack, type PackFile } from '../../pack/types.ts'
import type { LockedRuntime } from '../../resolve/runtime.ts'
import { useBlocks } from '../../store/content.ts'
import { indexBy, mapPooled } from '../../support/collections.ts'
import { type GameSide, isOptionalOn } from '../../support/sides.ts'
import type { Offer } from '../types.ts'

/** `runtime` is the pack's resolution, or any other pins of its game and loader. */
export function packOffer(
  { pack, runtime, side }: { pack: Pack; runtime: LockedRuntime; side: GameSide },
  { fetcher, context: { store } }: { fetcher: Fetcher; context: Context },
): Offer {
  const { name, title, version, variant, launch } = pack
  const files = indexBy(filesFor(pack, side), (file) => file.path)
  const pinOf = <T extends { asked: string }>({ asked: _, ...pin }: T) => pin
  return {
    ...{ name, title, version, variant, launch },
    runtime: { game: pinOf(runtime.minecraft), loader: runtime.loader && pinOf(runtime.loader) },
    files: [...files.values()].map((file) => ({
      ...file,
      ...(file.entry && describeEntry(file.entry)),
      optional: isOptionalOn(side, file),
    })),
    async fetch(wanted) {
      const contents = await contentsOf(
        wanted.map(({ path }) => files.get(path) as PackFile),
        fetcher,
      )
      // The project's own files enter the store too, as a rollback needs them after they were edited.
      return mapPooled(
        contents,
        4,
        async (content) => (await store.find({ sha512: content.sha512 })) ?? useBlocks(content, store.add),
      )
    },
  }
}
