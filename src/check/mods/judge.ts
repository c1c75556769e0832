import type { ModDependency, ModReference } from '../../jars/types.ts'
import type { Copy, Rules } from '../platforms/types.ts'
import { bestOf, type Fit, fitOf, isMalformed, worstOf } from '../ranges/ranges.ts'
import type { Offer, Roster } from './roster.ts'

export const LOADER_IDS = ['fabricloader', 'quilt_loader', 'forge', 'neoforge']

/** A dependency that does not hold. */
export interface Breach {
  kind: 'malformed' | 'missing' | 'version' | 'conflict'
  copy: Copy
  dependency: ModDependency
  /** What the side has under the dependency's id. */
  offers: Offer[]
  /** The loader would certainly refuse `copy` for it, given that every jar could be read. */
  fatal: boolean
}

export interface Judge {
  breachesOf(copy: Copy): Breach[]
  /** For each requirement of a copy, the offers that meet it. */
  suppliersOf(copy: Copy): Offer[][]
}

/** Judges single dependencies. `isWanted` says whether the loader has to load the mod with an id. */
export function createJudge(roster: Roster, rules: Rules, isWanted: (id: string) => boolean): Judge {
  const present = ({ id }: ModReference) => roster.offersOf(id).filter(({ copy }) => !copy?.skipped)

  /** A mod for the other side counts where the loader waives it, and may count where it may not skip it. */
  function supply(reference: ModReference, copy: Copy): Fit {
    return bestOf(
      roster.offersOf(reference.id).map((offer) => {
        const isUnsure = offer.outranked || (offer.copy?.skipped && !rules.waivesOtherSide)
        return worstOf([fitOfOffer(offer, reference, copy), isUnsure ? 'maybe' : 'yes'])
      }),
    )
  }

  /** A nested mod that nothing needs is simply left out, and a mod cannot rule itself out. */
  function clash(reference: ModReference, copy: Copy): Fit {
    const offers = present(reference).filter((offer) => !offer.outranked && offer.copy?.id !== copy.id)
    if (offers.length === 0 || !isWanted(reference.id)) return 'no'
    return worstOf(
      offers.map((offer) => {
        if (offer.version === undefined) return isUnbounded(reference) ? 'yes' : 'no'
        const fit = fitOfOffer({ ...offer, alternatives: [] }, reference, copy)
        return worstOf([fit, offer.approximate ? 'maybe' : 'yes'])
      }),
    )
  }

  function breachOf(dependency: ModDependency, copy: Copy): Breach | undefined {
    const { type, range, others = [], unless = [] } = dependency
    const offers = present(dependency)
    const isBinding = type !== 'recommended' && type !== 'discouraged'
    const isDoubtful = copy.doubtful || offers.some((offer) => offer.copy?.doubtful)
    const breach = (kind: Breach['kind'], isSure: boolean) => {
      return { kind, copy, dependency, offers, fatal: isSure && isBinding && !isDoubtful }
    }
    if (isMalformed(range, copy.format)) return breach('malformed', rules.formats[0] !== 'quilt')
    if (unless.some((other) => supply(other, copy) !== 'no')) return undefined
    const references = [dependency, ...others]
    if (type === 'incompatible' || type === 'discouraged') {
      const fit = worstOf(references.map((reference) => clash(reference, copy)))
      return fit === 'no' ? undefined : breach('conflict', fit === 'yes')
    }
    const fit = bestOf(references.map((reference) => supply(reference, copy)))
    if (fit === 'yes') return undefined
    if (type === 'recommended' && LOADER_IDS.includes(dependency.id)) return undefined
    if (offers.length === 0) return type === 'optional' ? undefined : breach('missing', fit === 'no')
    if (type === 'optional' && !isWanted(dependency.id)) return undefined
    // An empty range is common, and taken for "any version" by the loaders' own manuals.
    return range === '' ? undefined : breach('version', fit === 'no')
  }

  return {
    breachesOf: (copy) =>
      roster.dependenciesOf(copy).flatMap((dependency) => breachOf(dependency, copy) ?? []),
    suppliersOf: (copy) =>
      roster
        .dependenciesOf(copy)
        .filter(isPlainRequirement)
        .map((one) => roster.offersOf(one.id).filter((offer) => fitOfOffer(offer, one, copy) !== 'no')),
  }
}

export function isPlainRequirement({ type, others, unless }: ModDependency): boolean {
  return type === 'required' && !others && !unless
}

function fitOfOffer(
  { version, standIns = [], alternatives = [] }: Offer,
  { range }: ModReference,
  { format }: Copy,
): Fit {
  if (version === undefined) return 'yes'
  const own = fitOf(range, version, format)
  const fit = own === 'yes' ? own : bestOf([own, ...standIns.map((one) => fitOf(range, one, format))])
  return fit === 'no' && alternatives.some((one) => fitOf(range, one, format) !== 'no') ? 'maybe' : fit
}

function isUnbounded({ range = '*' }: ModReference): boolean {
  return range === '*'
}
