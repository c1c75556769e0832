import { dirname } from 'node:path'
import { withContext } from '../../../context/context.ts'
import type { EntryOptions } from '../../../definition/entry-schema.ts'
import { type Definition, keyOf } from '../../../definition/types.ts'
import { identitiesOf, type Lock, resolutionOf } from '../../../lock/types.ts'
import { openEntryEditor } from '../../../project/entry-editor.ts'
import { readLockState } from '../../../project/locking.ts'
import { openProject, type Project } from '../../../project/project.ts'
import { unique, withoutUndefined } from '../../../support/collections.ts'
import { usageError } from '../../../support/errors.ts'
import { relativePath } from '../../../support/paths.ts'
import { finishEdit, tryDrafts } from '../change.ts'
import { kindOfType, requireName } from '../names.ts'
import { resolvingOf, selectPack, usualKindOf } from '../pack.ts'
import { lockAdditions } from './conflicts.ts'
import { fileAddition, withCopies } from './files.ts'
import { projectAdditions } from './projects.ts'
import type { Addition, AddOptions, AddResult } from './types.ts'
import { writeAddition } from './write.ts'

const SIDE_OPTIONS = {
  client: { clientonly: true },
  server: { serveronly: true },
  both: { clientonly: false },
}

/** Lists entries and locks them with their dependencies. If one cannot be added, none is. */
export function add(options: AddOptions): Promise<AddResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    const pack = selectPack(project, options.variant)
    const writing = { editor: openEntryEditor(project), pack, force: options.force ?? false }
    const { drafts, draftFor } = writing.editor
    const folder = dirname(draftFor(pack.variant).path)
    const additions = await planAdditions(options, project, { pack, folder, lock: state.lock })
    const added = additions.map((addition) => {
      // A dry run copies nothing, so it reads the file where it is.
      const path = options.dryRun && addition.copy ? { path: relativePath(folder, addition.copy.from) } : {}
      const asked = { ...addition.options, ...path, ...sharedOptions(options) }
      const outcome = writeAddition({ ...addition, options: asked }, writing)
      return { kind: addition.kind, slug: addition.slug, outcome }
    })
    return withCopies(options.dryRun ? [] : additions, async () => {
      const locked = await (options.update === false
        ? tryDrafts(project, drafts)
        : lockAdditions(project, state, additions, writing))
      const result = finishEdit(project, drafts, locked)
      const copies = additions.flatMap(({ copy }) => (copy ? relativePath(context.root, copy.to) : []))
      return { added, ...result, written: [...copies, ...result.written] }
    })
  })
}

async function planAdditions(
  options: AddOptions,
  project: Project,
  { pack, folder, lock }: { pack: Definition; folder: string; lock?: Lock },
): Promise<Addition[]> {
  const { catalog } = project
  const type = kindOfType(options.type, catalog)
  const texts = unique(options.names)
  const files = texts.map((text) =>
    fileAddition(text, { project, folder, type, usualKind: usualKindOf(pack) }),
  )
  const names = texts.filter((_, index) => !files[index]).map((text) => requireName(text, catalog))
  if (options.release !== undefined && (texts.length > 1 || names.length === 0)) {
    throw usageError('USAGE', 'A release pins one project of a site.', 'To pin several, write slug@release.')
  }
  const projects =
    names.length > 0
      ? await projectAdditions(names, { ...options, type }, await resolvingOf(project, pack, lock))
      : []
  const listed = resolutionOf(lock, pack.variant)?.entries.filter(({ asked }) => asked) ?? []
  return files.map((file) => {
    const addition = file ?? (projects.shift() as Addition)
    // One project is one entry, under the slug that it has already.
    const twins = listed.filter(
      (pin) => pin.kind === addition.kind && identitiesOf(pin).includes(addition.identity ?? ''),
    )
    const twin = twins.find(({ asked }) => asked?.asset === options.asset) ?? twins[0]
    if (!twin || keyOf(twin) === keyOf(addition)) return addition
    const { source: _source, id: _id, ...others } = addition.options
    return { ...addition, slug: twin.slug, options: others }
  })
}

function sharedOptions({ side, optional }: AddOptions): EntryOptions {
  return withoutUndefined({ ...(side && SIDE_OPTIONS[side]), optional: optional || undefined })
}
