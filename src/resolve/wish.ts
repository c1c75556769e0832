import type { EntryOptions } from '../definition/entry-schema.ts'
import { RELEASE_TYPES, type ReleaseType } from '../definition/fields.ts'
import type { Kind } from '../definition/kinds.ts'
import { loaderNamed } from '../loaders/index.ts'
import { UNTAGGED, type Wish } from '../sources/types.ts'
import { unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { isGameBefore } from '../support/versions.ts'
import { suggest } from '../support/words.ts'
import type { Resolving } from './types.ts'

const CHANNELS = new Map<unknown, ReleaseType[]>([
  ['latest-release', ['release']],
  ['latest-beta', ['release', 'beta']],
  ['latest-alpha', ['release', 'beta', 'alpha']],
])

const TWINS: Record<string, string[]> = { '1.16.4': ['1.16.5'], '1.16.5': ['1.16.4'] }

/** Before this version there was one loader, and files rarely name it. */
export const TAGS_EXPECTED_FROM = '1.14'

type Pack = Pick<Resolving, 'minecraft' | 'loader' | 'rules' | 'kinds' | 'options'>

/** What the pack accepts for an entry of this kind with these options. */
export function wishFor(kind: string, asked: EntryOptions | undefined, pack: Pack): Wish {
  const { release, minversion, maxversion, asset } = asked ?? {}
  const { version } = pack.minecraft
  const others = pack.rules.alsoaccept?.minecraft ?? (pack.options.strict ? [] : (TWINS[version] ?? []))
  const rule = kindNamed(kind, pack.kinds)
  const isProxy = pack.loader && loaderNamed(pack.loader.name).proxy
  return {
    kind,
    gameVersions: isProxy ? [] : unique([version, ...others]),
    loaders: loaderRanks(rule, asked, pack),
    types: CHANNELS.get(release) ?? pack.rules.releasetypes?.[kind] ?? [...RELEASE_TYPES],
    pin: CHANNELS.has(release) ? undefined : release,
    minversion,
    maxversion,
    asset,
    extension: rule.extension,
  }
}

function loaderRanks(
  kind: Kind,
  asked: EntryOptions | undefined,
  { minecraft, loader, rules }: Pack,
): string[][] {
  if (asked?.loader) return [[asked.loader]]
  if (kind.loaders) return [[...kind.loaders, UNTAGGED]]
  if (!loader) return []
  const [own = [], ...borrowed] = loaderNamed(loader.name).tags(minecraft.version)
  const accepted = [...borrowed, ...(rules.alsoaccept?.loaders ?? []).map((tag) => [tag.toLowerCase()])]
  return isGameBefore(minecraft.version, TAGS_EXPECTED_FROM)
    ? [[...own, UNTAGGED], ...accepted]
    : [own, ...accepted, [UNTAGGED]]
}

export function kindNamed(name: string, kinds: Kind[]): Kind {
  const kind = kinds.find((candidate) => candidate.name === name)
  if (kind) return kind
  throw usageError(
    'UNKNOWN_KIND',
    `There is no kind "${name}".`,
    suggest(
      name,
      kinds.map((known) => known.name),
    ),
  )
}
