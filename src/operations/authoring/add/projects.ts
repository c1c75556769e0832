import type { EntryOptions } from '../../../definition/entry-schema.ts'
import type { Found } from '../../../resolve/projects.ts'
import { type Choice, chooseReleases } from '../../../resolve/releases.ts'
import type { Need, Resolving } from '../../../resolve/types.ts'
import { sourceNamed, sourcesFor } from '../../../sources/lookup.ts'
import { rankOf } from '../../../sources/ranking.ts'
import { withoutUndefined } from '../../../support/collections.ts'
import { PackwrightError, throwErrors } from '../../../support/errors.ts'
import { listSome } from '../../../support/words.ts'
import { isModpack, lookUp } from '../lookup.ts'
import type { TypedName } from '../names.ts'
import { usualKindOf } from '../pack.ts'
import type { Addition, AddOptions } from './types.ts'

/** Confirms that each name is a project with a release for this pack, and finds out its kind. */
export async function projectAdditions(
  names: TypedName[],
  options: AddOptions,
  pack: Resolving,
): Promise<Addition[]> {
  const needs = names.map((name) => needOf(name, options, pack))
  if (pack.context.options.offline && options.update === false)
    return needs.map((need) => unchecked(need, options, pack))
  const found = (await lookUp(needs, pack)).map((one) => ({
    ...one,
    need: { ...one.need, kinds: kindsOf(one) },
  }))
  const outcomes = await chooseReleases(found, pack)
  throwErrors([...outcomes.values()].filter((outcome) => outcome instanceof PackwrightError))
  return found.map(({ need }) => {
    const choice = outcomes.get(need) as Choice
    warnOfUnfitPin(choice, pack)
    return additionOf(choice, options.sources !== undefined)
  })
}

function needOf(
  name: TypedName,
  options: AddOptions,
  { definition, context, rules, loader }: Resolving,
): Need {
  const kind = options.type ?? name.kind
  if (kind === 'modpack') throw isModpack(name.slug)
  const release = options.release ?? name.release
  const asked: EntryOptions = withoutUndefined({
    source: name.source && sourceNamed(name.source, context.sources).name,
    id: name.id,
    asset: options.asset,
    release: /^(latest|compatible)$/i.test(release ?? '') ? undefined : release,
    loader: name.loader === loader?.name ? undefined : name.loader,
  })
  const sources = sourcesFor({ options: asked }, options.sources ?? rules.sources, context.sources)
  // A page may say mod, plugin or data pack of a project that is all three, so its releases have to tell.
  const isCertain = options.type !== undefined || !['mod', 'plugin'].includes(kind ?? 'mod')
  const kinds = kind && isCertain ? [kind] : [usualKindOf(definition), 'datapack']
  return { slug: name.slug, id: name.id, kinds, sources, asked, chain: [] }
}

function kindsOf({ need, project }: Found): string[] {
  return need.kinds.length > 1 && project.kind ? [project.kind] : need.kinds
}

function additionOf({ need, source, project, wish }: Choice, namesSource: boolean): Addition {
  const isId = need.slug === project.id && need.slug !== project.slug && !need.slug.includes('/')
  const slugHoldsId = project.slug.endsWith(`.${project.id}`)
  const options = {
    ...need.asked,
    source: namesSource || isId ? source.name : need.asked?.source,
    id: isId && !slugHoldsId ? project.id : need.asked?.id,
  }
  const isSlug = need.slug.toLowerCase() === project.slug.toLowerCase()
  return {
    kind: wish.kind,
    slug: isId || isSlug ? project.slug : need.slug,
    options: withoutUndefined(options),
    identity: `${source.name}:${project.id}`,
  }
}

function unchecked(
  { slug, kinds: [kind = 'mod'], asked }: Need,
  { sources }: AddOptions,
  { context }: Resolving,
): Addition {
  const message = `Offline, ${slug} is added without asking whether it exists.`
  context.reporter.warn({ code: 'UNCHECKED_ENTRY', message, hint: '`packwright lock` will ask.' })
  return { kind, slug, options: withoutUndefined({ ...asked, source: asked?.source ?? sources?.[0] }) }
}

function warnOfUnfitPin({ need, release, wish }: Choice, { context }: Resolving): void {
  if (wish.pin === undefined || rankOf(release, wish) !== undefined) return
  const tags = listSome([...release.loaders, ...(release.gameVersions ?? [])])
  context.reporter.warn({
    code: 'PIN_DOES_NOT_FIT',
    message: `${need.slug} ${release.version} is for ${tags}, which is not what this pack runs.`,
    hint: `\`packwright info ${need.slug}\` lists the releases that fit.`,
  })
}
