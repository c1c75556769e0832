import type { Definition } from '../../definition/types.ts'
import { isFloating, resolveGame } from '../../loaders/game.ts'
import { loaderNamed } from '../../loaders/index.ts'
import { type Lock, type LockEntry, resolutionOf } from '../../lock/types.ts'
import { BASE, selectVariants } from '../../project/packs.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import { rulesOf } from '../../resolve/rules.ts'
import { askedRuntime } from '../../resolve/runtime.ts'
import type { Resolving } from '../../resolve/types.ts'

export interface VariantOption {
  /** Work on this variant instead of the base. */
  variant?: string
}

export function selectPack(project: Project, variant = BASE): Definition {
  return selectVariants(project, [variant])[0] as Definition
}

/** The entries of the base and of every variant. */
export function allEntries(lock: Lock | undefined): LockEntry[] {
  return lock ? [lock, ...Object.values(lock.variants ?? {})].flatMap(({ entries }) => entries) : []
}

/** Enough of a pack to ask the sites what fits it. The loader's version plays no part in that. */
export async function resolvingOf(project: Project, definition: Definition, lock?: Lock): Promise<Resolving> {
  const { context } = project
  const { minecraft: asked, loader } = askedRuntime(definition, context.env)
  const locked = resolutionOf(lock, definition.variant)?.minecraft
  const known = locked?.asked === asked ? locked.version : asked
  const version = isFloating(known) ? (await resolveGame(known, context)).version : known
  return {
    ...resolverOf(project),
    definition,
    rules: rulesOf(definition, context.sources),
    minecraft: { asked, version },
    loader: loader && { ...loader, version: loader.asked },
  }
}

/** What a name means when nothing says: a plugin on a loader that has no client, and otherwise a mod. */
export function usualKindOf({ loader }: Definition): string {
  return loader && loaderNamed(loader.name).serverOnly ? 'plugin' : 'mod'
}
