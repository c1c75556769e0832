import { withContext } from '../../context/context.ts'
import { keyOf } from '../../definition/types.ts'
import { identitiesOf, type LockEntry, resolutionOf } from '../../lock/types.ts'
import { type Named, openEntryEditor } from '../../project/entry-editor.ts'
import { readLockState } from '../../project/locking.ts'
import { selectVariants } from '../../project/packs.ts'
import { openProject } from '../../project/project.ts'
import { type EditOptions, type EditResult, finishEdit, tryDrafts } from './change.ts'
import { dependantsOf, findListed } from './listed.ts'
import { allEntries } from './pack.ts'

export interface RemoveOptions extends EditOptions {
  names: string[]
}

export interface RemoveResult extends EditResult {
  /** `requiredBy` is not empty for an entry that stays in the pack as a dependency. */
  removed: (Named & { requiredBy: string[] })[]
}

/** Takes entries out of the definition, variants included, and prunes what only they needed. */
export function remove(options: RemoveOptions): Promise<RemoveResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    const editor = openEntryEditor(project)
    const packs = selectVariants(project, options.variant ? [options.variant] : [])
    const onlyVariant = packs[0]?.variant
    const entries = findListed(options.names, packs, project, state.lock)
    for (const entry of entries) {
      for (const { variant } of packs) editor.remove({ ...entry, variant })
      if (onlyVariant && editor.find(entry)) editor.exclude({ ...entry, variant: onlyVariant })
      // A variant may not remove what the base no longer has.
      if (!onlyVariant)
        for (const { variant } of project.definition.variants) editor.include({ ...entry, variant })
    }
    const locks = state.lock && options.update !== false
    const locked = await tryDrafts(project, editor.drafts, locks ? state : undefined)
    const left = options.variant
      ? (resolutionOf(locked?.lock, onlyVariant)?.entries ?? [])
      : allEntries(locked?.lock)
    const removed = entries.map(({ kind, slug }) => {
      const staying = successorOf({ kind, slug }, allEntries(state.lock), left)
      return { kind, slug, requiredBy: staying ? dependantsOf(staying, left) : [] }
    })
    return { removed, ...finishEdit(project, editor.drafts, locked) }
  })
}

/** As a dependency, a project may go by another slug than the one that it was listed under. */
function successorOf(entry: Named, before: LockEntry[], after: LockEntry[]): LockEntry | undefined {
  const identities = before.filter((pin) => keyOf(pin) === keyOf(entry)).flatMap(identitiesOf)
  return after.find(
    (pin) => keyOf(pin) === keyOf(entry) || identitiesOf(pin).some((id) => identities.includes(id)),
  )
}
