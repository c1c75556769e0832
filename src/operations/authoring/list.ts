import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { type Entry, keyOf } from '../../definition/types.ts'
import type { LockEntry } from '../../lock/types.ts'
import { sourcesFor } from '../../sources/lookup.ts'
import { sortBy } from '../../support/collections.ts'
import type { Problem } from '../../support/errors.ts'
import { type GameSide, isOn, type Side } from '../../support/sides.ts'
import { kindOfType } from './names.ts'
import type { VariantOption } from './pack.ts'
import { openView, type View, warnIfStale } from './view.ts'

export interface ListOptions extends Options, VariantOption {
  /** Only what a client or a server gets, or with `both` what goes to both. */
  side?: Side
  /** The name of a kind. */
  type?: string
}

export interface ListedEntry {
  kind: string
  slug: string
  name: string
  /** Absent for an entry that the lock does not have, like `size`. */
  version?: string
  source?: string
  side: Side
  optionalOn?: GameSide[]
  size?: number
  /** The definition does not list it. */
  dependency: boolean
  disabled: boolean
  /** What it requires, each as `kind/slug`. */
  requires: string[]
}

export interface ListResult {
  entries: ListedEntry[]
  warnings: Problem[]
}

/** The locked entries, and those that the definition lists besides. Needs no network. */
export function list(options: ListOptions = {}): Promise<ListResult> {
  return withContext(options, async (context) => {
    const view = await openView(context, options.variant)
    warnIfStale(view)
    const { side } = options
    const kind = kindOfType(options.type, view.project.catalog)
    const entries = entriesOf(view).filter(
      (entry) =>
        entry.kind === (kind ?? entry.kind) &&
        (side === 'both' ? entry.side === side : !side || isOn(side, entry)),
    )
    return { entries, warnings: context.reporter.warnings() }
  })
}

export function entriesOf(view: View): ListedEntry[] {
  const pins = view.resolution?.entries ?? []
  const locked = new Set(pins.flatMap((pin) => [keyOf(pin), ...Object.keys(pin.duplicates ?? {})]))
  const others = view.definition.entries.filter((entry) => !locked.has(keyOf(entry)))
  return sortBy([...pins.map(describePin), ...others.map((entry) => describeUnlocked(entry, view))], keyOf)
}

export function describePin(pin: LockEntry): ListedEntry {
  const { kind, slug, name, version, source, side, optionalOn, size, asked, requires = [] } = pin
  return {
    kind,
    slug,
    name,
    version,
    source,
    side,
    optionalOn,
    size,
    dependency: !asked,
    disabled: false,
    requires,
  }
}

function describeUnlocked(entry: Entry, { definition, project }: View): ListedEntry {
  const { kind, slug, options } = entry
  const [source, ...fallbacks] = sourcesFor(entry, definition.sources, project.context.sources)
  const isClientOnly = options.clientonly || options.env?.server === 'unsupported'
  const isServerOnly = options.serveronly || options.env?.client === 'unsupported'
  const ofKind = project.catalog.kinds.find(({ name }) => name === kind)?.side
  return {
    kind,
    slug,
    name: slug,
    source: fallbacks.length === 0 ? source?.name : undefined,
    side: isClientOnly ? 'client' : isServerOnly ? 'server' : (ofKind ?? 'both'),
    dependency: false,
    disabled: options.disabled ?? false,
    requires: [],
  }
}
