import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { walkFiles } from '../pack/walk.ts'
import { usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { isInside } from '../support/paths.ts'
import type { Reporter } from '../support/reporter.ts'
import type { Side } from '../support/sides.ts'
import { readTextFile } from '../support/text.ts'
import type { LooseFile } from './types.ts'

/** A folder that is being imported. Nothing outside it is read. */
export interface Tree {
  /** Absolute. */
  root: string
  reporter: Reporter
}

type Skip = (path: string, absolute: string) => boolean

/** Git obeys a repository's own settings wherever it finds one, so none is ever copied. */
const GIT_FOLDER = /(^|\/)\.git$/i

/** The absolute paths of the files below `folder`, by their path from it. */
export function listFiles(tree: Tree, folder = '', skip: Skip = () => false): Map<string, string> {
  const start = join(tree.root, folder)
  if (!existsSync(start) || isForeignLink(tree, folder, start)) return new Map()
  return walkFiles(start, {
    root: tree.root,
    skip: (path, absolute) =>
      GIT_FOLDER.test(path) || skip(path, absolute) || isForeignLink(tree, path, absolute),
  })
}

/** The files of an overrides folder. */
export function layerOf(tree: Tree, folder: string, side: Side): LooseFile[] {
  return [...listFiles(tree, folder)].map(([path, file]) => ({ path, side, file }))
}

/** The absolute path of a file, if the tree has it. */
export function findFile(tree: Tree, path: string): string | undefined {
  const file = ifExists(() => realpathSync(join(tree.root, path)))
  return file && isInside(realpathSync(tree.root), file) ? file : undefined
}

/** The text of a file that the pack cannot do without. */
export function readManifest(tree: Tree, path: string): string {
  const file = findFile(tree, path)
  const text = file && readTextFile(file, path)?.text
  if (text !== undefined) return text
  throw usageError('NO_SUCH_FILE', `The pack lacks ${path}.`, 'Import from a complete copy of it.')
}

function isForeignLink({ root, reporter }: Tree, path: string, absolute: string): boolean {
  if (absolute === root || !lstatSync(absolute).isSymbolicLink()) return false
  const target = ifExists(() => realpathSync(absolute))
  if (target && isInside(realpathSync(root), target)) return false
  reporter.warn({
    code: 'LINK_LEFT_OUT',
    message: `${path} is a link to something outside the folder, and is left out.`,
    hint: 'If the pack needs it, replace the link with a copy and import again.',
  })
  return true
}
