import { dirname, resolve } from 'node:path'
import { withContext } from '../../context/context.ts'
import { type Entry, keyOf } from '../../definition/types.ts'
import { type EntryEditor, type Named, openEntryEditor } from '../../project/entry-editor.ts'
import { readLockState } from '../../project/locking.ts'
import { selectVariants } from '../../project/packs.ts'
import { openProject, type Project } from '../../project/project.ts'
import { relativePath } from '../../support/paths.ts'
import { type EditOptions, type EditResult, finishEdit, tryDrafts } from './change.ts'
import { findListed } from './listed.ts'

export interface SwitchOptions extends EditOptions {
  names: string[]
}

export interface SwitchResult extends EditResult {
  /** `switched` is false for an entry that was in that state already. */
  entries: (Named & { disabled: boolean; switched: boolean })[]
}

export function enable(options: SwitchOptions): Promise<SwitchResult> {
  return switchEntries(options, false)
}

/** Leaves entries out of the pack, and keeps them with their options in the definition. */
export function disable(options: SwitchOptions): Promise<SwitchResult> {
  return switchEntries(options, true)
}

function switchEntries(options: SwitchOptions, disabled: boolean): Promise<SwitchResult> {
  return withContext(options, async (context) => {
    const project = await openProject(context)
    const state = await readLockState(project)
    const editor = openEntryEditor(project)
    const packs = selectVariants(project, options.variant ? [options.variant] : [])
    const entries = findListed(options.names, packs, project, state.lock).map((entry) => {
      const { kind, slug } = entry
      let switched = false
      for (const { variant, entries: own } of packs) {
        const inPack = own.find((candidate) => keyOf(candidate) === keyOf(entry))
        if (!inPack || Boolean(inPack.options.disabled) === disabled) continue
        switched = true
        if (editor.find({ kind, slug, variant }))
          editor.set({ kind, slug, variant }, 'disabled', disabled || undefined)
        else if (options.variant) overrideInVariant({ ...inPack, variant }, disabled, editor, project)
      }
      return { kind, slug, disabled, switched }
    })
    const locks = state.lock && options.update !== false
    const locked = await tryDrafts(project, editor.drafts, locks ? state : undefined)
    return { entries, ...finishEdit(project, editor.drafts, locked) }
  })
}

/** A variant's entry replaces the base's whole, so it repeats the options. */
function overrideInVariant(
  entry: Entry & { variant?: string },
  disabled: boolean,
  editor: EntryEditor,
  { definition }: Project,
): void {
  const { path } = entry.options
  const folder = dirname(editor.draftFor(entry.variant).path)
  editor.add(entry, {
    ...entry.options,
    path: path && relativePath(folder, resolve(definition.folder, path)),
    disabled: disabled || undefined,
  })
}
