import { unique } from '../../support/collections.ts'
import { listSome } from '../../support/words.ts'
import type { BuiltIn, Copy } from '../platforms/types.ts'
import { describeRange } from '../ranges/ranges.ts'
import type { Observation } from '../types.ts'
import { type Breach, LOADER_IDS } from './judge.ts'

/** What is known beyond the breach itself. */
export interface Surroundings {
  /** The jars that may hold or load further mods. */
  opaque: string[]
  /** The jar that offers an id on the other side only. */
  elsewhere(id: string): string | undefined
}

type Wording = Pick<Observation, 'code' | 'message' | 'hint'>

const VERSION_CODES: Record<BuiltIn['role'], string> = {
  game: 'WRONG_GAME_VERSION',
  loader: 'WRONG_LOADER_VERSION',
  java: 'WRONG_JAVA_VERSION',
  library: 'WRONG_VERSION',
}

const VERBS = {
  required: 'needs',
  optional: 'works only with',
  recommended: 'recommends',
  incompatible: 'is incompatible with',
  discouraged: 'advises against',
}

export function describeBreach(breach: Breach, surroundings: Surroundings): Observation {
  const { kind, copy, dependency, offers, fatal } = breach
  const mayBeHidden =
    kind === 'missing' && surroundings.opaque.length > 0 && !LOADER_IDS.includes(dependency.id)
  const otherPaths = unique(offers.flatMap((offer) => offer.copy?.path ?? []))
  return {
    severity: fatal && !mayBeHidden ? 'error' : 'warning',
    ...wordingOf(breach, surroundings),
    mod: copy.id,
    other: dependency.id,
    range: describeRange(dependency.range),
    found: versionsOf(breach) || undefined,
    path: copy.path,
    otherPaths: otherPaths.length > 0 ? otherPaths : undefined,
  }
}

function wordingOf(breach: Breach, surroundings: Surroundings): Wording {
  const { kind, copy, dependency, offers } = breach
  const { id, type, range, others = [] } = dependency
  const named = [dependency, ...others].map((one) =>
    `${one.id} ${describeRange(one.range)}`.replace(/ \*?$/, ''),
  )
  const claim = `${nameOf(copy)} ${VERBS[type]} ${named.join(kind === 'conflict' ? ' together with ' : ' or ')}`
  const message = `${claim}, and the pack has ${versionsOf(breach) || 'it'}.`
  const owner = copy.holder ?? copy.id
  if (kind === 'missing') return missing(breach, claim, surroundings)
  if (kind === 'malformed') {
    const text = `${nameOf(copy)} gives ${id} the range "${describeRange(range)}", which the loader cannot read.`
    return { code: 'BAD_METADATA', message: text, hint: `Use another release of ${owner}.` }
  }
  if (kind === 'conflict') {
    const code = type === 'incompatible' ? 'INCOMPATIBLE_MOD' : 'DISCOURAGED_MOD'
    return { code, message, hint: `Remove ${owner} or ${id}, or use another release of either.` }
  }
  const { role = 'library', approximate } = offers[0] ?? {}
  if (role === 'java' && approximate) {
    const text = `${claim}, and launchers start this game version with Java ${versionsOf(breach)}.`
    const hint = `Use another release of ${owner}, or name the Java that the pack runs on with \`check: { java: N }\` or --java.`
    return { code: VERSION_CODES.java, message: text, hint }
  }
  const hint =
    role === 'game'
      ? `Use a release of ${owner} for Minecraft ${versionsOf(breach)}.`
      : `Use a version of ${id} in that range, or another release of ${owner}.`
  return { code: type === 'recommended' ? 'RECOMMENDED_MOD' : VERSION_CODES[role], message, hint }
}

function missing(
  { copy, dependency: { id, type } }: Breach,
  claim: string,
  { opaque, elsewhere }: Surroundings,
): Wording {
  const owner = copy.holder ?? copy.id
  if (LOADER_IDS.includes(id)) {
    const hint = `Use the release of ${owner} for the pack's loader.`
    return { code: 'WRONG_LOADER', message: `${claim}, which is another loader.`, hint }
  }
  const code = type === 'recommended' ? 'RECOMMENDED_MOD' : 'MISSING_DEPENDENCY'
  const path = elsewhere(id)
  if (path) {
    const hint = `Put ${path} on both sides, or keep ${owner} off this one.`
    return { code, message: `${claim}, which only the other side has.`, hint }
  }
  const unless = opaque.length > 0 ? `, unless ${listSome(unique(opaque), 3)} supplies it` : ''
  const hint = type === 'recommended' ? `Add ${id} if you want it.` : `Add ${id}, or remove ${owner}.`
  return { code, message: `${claim}, which is missing${unless}.`, hint }
}

function nameOf({ id, version, nested, holder, path }: Copy): string {
  return [id, version, nested && `(inside ${holder ?? path})`].filter(Boolean).join(' ')
}

function versionsOf({ offers }: Breach): string {
  return unique(offers.flatMap(({ version, outranked }) => (outranked ? [] : (version ?? [])))).join(' and ')
}
