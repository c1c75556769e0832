import { type Definition, type Entry, keyOf } from '../../definition/types.ts'
import type { Lock, LockEntry } from '../../lock/types.ts'
import type { Named } from '../../project/entry-editor.ts'
import type { Project } from '../../project/project.ts'
import { indexBy, unique } from '../../support/collections.ts'
import { PackwrightError, throwErrors, usageError } from '../../support/errors.ts'
import { findNamed, notInPack } from './names.ts'
import { allEntries } from './pack.ts'

/** The entries that `names` mean, each once. All names that the definition does not list are reported together. */
export function findListed(names: string[], packs: Definition[], project: Project, lock?: Lock): Entry[] {
  const { catalog } = project
  const [listed, locked] = [packs.flatMap(({ entries }) => entries), allEntries(lock)]
  const found = names.map((name) => {
    const entry = findNamed(name, listed, catalog)
    if (entry) return entry
    const dependency = findNamed(name, locked, catalog)
    const dependants = dependency && !dependency.asked ? dependantsOf(dependency, locked) : []
    if (!dependency || dependants.length === 0) return notInPack(name, listed)
    return usageError(
      'ONLY_A_DEPENDENCY',
      `${dependency.slug} is not listed. It is in the pack because of ${dependants.join(', ')}.`,
      `Remove what needs it, or add \`ignoreddependencies: [${dependency.slug}]\` there.`,
    )
  })
  throwErrors(found.filter((outcome) => outcome instanceof PackwrightError))
  return [...indexBy(found as Entry[], keyOf).values()]
}

/** The slugs of the entries that require this one. */
export function dependantsOf(entry: Named, entries: LockEntry[]): string[] {
  return unique(entries.filter(({ requires }) => requires?.includes(keyOf(entry))).map(({ slug }) => slug))
}
