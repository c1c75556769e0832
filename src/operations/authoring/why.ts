import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { keyOf } from '../../definition/types.ts'
import { type LockEntry, resolutionOf } from '../../lock/types.ts'
import { selectVariants } from '../../project/packs.ts'
import type { Problem } from '../../support/errors.ts'
import { entriesOf, type ListedEntry } from './list.ts'
import { dependantsOf } from './listed.ts'
import { findNamed, notInPack } from './names.ts'
import type { VariantOption } from './pack.ts'
import { openView, warnIfStale } from './view.ts'

export interface WhyOptions extends Options, VariantOption {
  name: string
}

export interface WhyResult extends ListedEntry {
  /** Set when the answer is about a variant. */
  variant?: string
  /** Where the definition lists it. */
  listedAt?: { file: string; line: number }
  requiredBy: string[]
  /** For each listed entry that needs it: the shortest way down to it, as slugs. */
  chains: string[][]
  /** The lock does not know every entry's dependencies yet. */
  incomplete: boolean
  warnings: Problem[]
}

/** Why an entry is in the base, or else in the first variant that has it. Needs no network. */
export function why(options: WhyOptions): Promise<WhyResult> {
  return withContext(options, async (context) => {
    const view = await openView(context)
    const { project, state } = view
    warnIfStale(view)
    const seen: ListedEntry[] = []
    for (const definition of selectVariants(project, options.variant ? [options.variant] : [])) {
      const resolution = resolutionOf(state.lock, definition.variant)
      const entries = entriesOf({ ...view, definition, resolution })
      const entry = findNamed(options.name, entries, project.catalog)
      seen.push(...entries)
      if (!entry) continue
      const pins = resolution?.entries ?? []
      const at = entry.dependency
        ? undefined
        : definition.entries.find((one) => keyOf(one) === keyOf(entry))?.at
      return {
        ...entry,
        variant: definition.variant,
        listedAt: at && { file: at.file, line: at.line },
        requiredBy: dependantsOf(entry, pins),
        chains: chainsTo(entry, pins),
        incomplete: pins.some(({ incomplete }) => incomplete),
        warnings: context.reporter.warnings(),
      }
    }
    throw notInPack(options.name, seen)
  })
}

/** Breadth first, from the entry up, so each dependant is reached by its shortest way and cycles end. */
function chainsTo(entry: ListedEntry, pins: LockEntry[]): string[][] {
  const ways = new Map([[keyOf(entry), [entry.slug]]])
  const chains: string[][] = []
  for (const [key, way] of ways) {
    for (const pin of pins) {
      if (!pin.requires?.includes(key) || ways.has(keyOf(pin))) continue
      ways.set(keyOf(pin), [pin.slug, ...way])
      if (pin.asked) chains.push([pin.slug, ...way])
    }
  }
  return chains
}
