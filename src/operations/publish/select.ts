import type { Definition } from '../../definition/types.ts'
import { selectVariants } from '../../project/packs.ts'
import type { Project } from '../../project/project.ts'
import type { Listed } from '../../publish/artifacts.ts'
import { DESTINATIONS } from '../../publish/index.ts'
import { describePack } from '../../publish/rules.ts'
import type { Destination, Shipment } from '../../publish/types.ts'
import { unique } from '../../support/collections.ts'
import { throwProblems, usageError } from '../../support/errors.ts'
import { suggest } from '../../support/words.ts'
import { ALL, targetNamed } from '../../targets/select.ts'
import type { PublishOptions } from './types.ts'

export type Selected = Pick<Shipment, 'variant' | 'settings'> & { artifacts: Listed[] }

/** The definitions of the packs that were built and are asked for. */
export function selectPacks(
  project: Project,
  artifacts: Listed[],
  { variants }: PublishOptions,
): Definition[] {
  // Refuses a report with a variant that the definition no longer has.
  selectVariants(project, unique(artifacts.flatMap(({ variant }) => variant ?? [])))
  return selectVariants(project, variants).filter(({ variant = null }) => {
    const isBuilt = artifacts.some((artifact) => artifact.variant === variant)
    if (isBuilt) return true
    const message = `${describePack(variant)} has not been built, so it is not published.`
    const hint = 'Build it, add its report with --report, or name the others with --variant.'
    if (variants?.length) throw usageError('MISSING_ARTIFACT', message, hint)
    project.context.reporter.warn({ code: 'NOT_BUILT', message, hint })
    return false
  })
}

export function selectDestinations(
  packs: Definition[],
  { destinations: asked = [] }: PublishOptions,
): Destination[] {
  const known: string[] = DESTINATIONS.map(({ name }) => name)
  const named = DESTINATIONS.filter(({ name }) => packs.some(({ publish }) => publish?.[name] !== undefined))
  const hint = 'docs/publishing.md shows the section.'
  for (const given of asked) {
    if (!known.includes(given.toLowerCase()))
      throw usageError('USAGE', `There is no destination "${given}".`, suggest(given, known))
    if (!named.some(({ name }) => name === given.toLowerCase()))
      throw usageError('NO_DESTINATION', `The definition's \`publish:\` does not name ${given}.`, hint)
  }
  if (named.length === 0)
    throw usageError(
      'NO_DESTINATION',
      'The definition has no `publish:` section that names a destination.',
      hint,
    )
  return named.filter(({ name }) => asked.length === 0 || asked.some((given) => given.toLowerCase() === name))
}

/** What a destination gets of each pack: the targets that it lists, or else its usual ones. */
export function selectArtifacts(
  destination: Destination,
  packs: Definition[],
  built: Listed[],
  { catalog, context }: Project,
): Selected[] {
  const selected = packs.flatMap(({ publish, variant = null }) => {
    if (publish?.[destination.name] === undefined) return []
    const settings = publish[destination.name] ?? {}
    const listed = settings.targets?.map((name) =>
      name === ALL ? ALL : targetNamed(name, catalog.targets).name,
    )
    const takes = listed
      ? (target: string) => listed.includes(target) || listed.includes(ALL)
      : destination.takes
    const artifacts = built.filter((artifact) => artifact.variant === variant && takes(artifact.target))
    const lacking = (listed ?? []).filter(
      (name) => name !== ALL && !artifacts.some(({ target }) => target === name),
    )
    return { variant, settings, artifacts, lacking }
  })
  throwProblems(
    'usage',
    selected.flatMap(({ variant, lacking }) =>
      lacking.map((target) => ({
        code: 'MISSING_ARTIFACT',
        message: `${describePack(variant)} has no ${target} artifact.`,
        hint: `Run \`packwright build ${target}\`, or take it out of the destination's \`targets:\`.`,
      })),
    ),
  )
  const usual = catalog.targets.map(({ name }) => name).filter(destination.takes)
  const hint = `Build one of: ${usual.join(', ')}. Or give the destination a \`targets:\` list.`
  const filled = selected.filter(({ artifacts }) => artifacts.length > 0)
  if (filled.length === 0)
    throw usageError('MISSING_ARTIFACT', 'None of the artifacts is for this destination.', hint)
  for (const { variant } of selected.filter((pack) => !filled.includes(pack))) {
    context.reporter.warn({
      code: 'NOT_BUILT',
      message: `${describePack(variant)} has no artifact for ${destination.name}.`,
      hint,
    })
  }
  return filled
}
