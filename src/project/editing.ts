import { realpathSync } from 'node:fs'
import { refuseWarnings } from '../context/context.ts'
import type { YamlText } from '../definition/edit.ts'
import { encodeLock } from '../lock/file.ts'
import { usageError } from '../support/errors.ts'
import { removeAbandoned, writeTogether } from '../support/files.ts'
import { LIMITS } from '../support/limits.ts'
import { relativePath } from '../support/paths.ts'
import { encodeText, readTextFile, type TextFile } from '../support/text.ts'
import type { Locked } from './locking.ts'
import { openProject, type Project } from './project.ts'

/** A definition file that is being edited: assign to its `text`. */
export interface Draft extends YamlText {
  /** Absolute. */
  readonly path: string
  readonly saved: TextFile
}

/** One draft for each definition file, in the order in which they merge. */
export function openDrafts({ definitionPaths, context }: Project): [Draft, ...Draft[]] {
  return definitionPaths.map((path): Draft => {
    const name = relativePath(context.root, path)
    const saved = readTextFile(path, name, LIMITS.definitionBytes) as TextFile
    return { path, name, saved, text: saved.text }
  }) as [Draft, ...Draft[]]
}

/** The project as the drafts would make it. */
export function projectOf(drafts: Draft[], { context }: Project): Promise<Project> {
  return openProject(context, new Map(drafts.map(({ path, text }) => [path, text])))
}

/**
 * Writes the edited drafts and the lock together, unless this is a dry run. Each draft
 * keeps its encoding. Returns the names of the files that differ.
 */
export function saveDrafts(
  { context, lockPath, definition }: Project,
  drafts: Draft[],
  locked?: Locked,
): string[] {
  refuseWarnings(context)
  const edited = drafts.filter(({ text, saved }) => text !== saved.text)
  const lock = locked?.changed ? [{ path: lockPath, data: encodeLock(locked.lock, lockPath) }] : []
  if (!context.options.dryRun) {
    context.signal.throwIfAborted()
    for (const draft of drafts) refuseIfTouched(draft)
    removeAbandoned(definition.folder)
    const texts = edited.map(({ path, text, saved }) => ({
      path: realpathSync(path),
      data: encodeText({ ...saved, text }),
    }))
    writeTogether([...texts, ...lock])
  }
  return [...edited, ...lock].map(({ path }) => relativePath(context.root, path))
}

/** Asking the sites takes a while, in which an editor or another command may have saved the file. */
function refuseIfTouched({ path, name, saved }: Draft): void {
  if (readTextFile(path, name)?.text === saved.text) return
  throw usageError('CHANGED_MEANWHILE', `${name} changed while this command ran.`, 'Run the command again.')
}
