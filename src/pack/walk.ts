import { readdirSync, realpathSync, statSync } from 'node:fs'
import { sep } from 'node:path'
import { usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { isInside, relativePath } from '../support/paths.ts'

export interface WalkOptions {
  /** The project. A link may point only into it, or into the folder being walked. */
  root: string
  /** Says which files and folders to leave out. */
  skip(path: string, absolute: string): boolean
  /** Sees every folder before it is listed. */
  onFolder?(absolute: string): void
}

/** The files below `folder`, by their relative path in NFC, as macOS may list names decomposed. */
export function walkFiles(folder: string, { root, skip, onFolder }: WalkOptions): Map<string, string> {
  const files = new Map<string, string>()
  const allowed = [realpathSync(root), ...(isInside(root, folder) ? [] : [realpathSync(folder)])]

  function follow(link: string): string {
    const target = ifExists(() => realpathSync(link))
    if (target && allowed.some((inside) => isInside(inside, target))) return target
    const problem = target ? 'leaves the project' : 'leads nowhere'
    throw usageError(
      'LINK_LEAVES_PROJECT',
      `${relativePath(root, link)} is a link that ${problem}.`,
      'Replace it with a copy, or exclude it.',
    )
  }

  function visit(absolute: string, prefix: string, above: string[]): void {
    const real = follow(absolute)
    if (above.includes(real)) {
      throw usageError(
        'LINK_LOOP',
        `${relativePath(root, absolute)} is a link to a folder above it.`,
        'Remove it, or exclude it.',
      )
    }
    onFolder?.(absolute)
    for (const item of readdirSync(absolute, { withFileTypes: true })) {
      const [path, child] = [prefix + item.name.normalize('NFC'), absolute + sep + item.name]
      if (skip(path, child)) continue
      const target = item.isSymbolicLink() ? follow(child) : undefined
      if (target && skip(relativePath(realpathSync(root), target), target)) continue
      const type = target ? statSync(target) : item
      if (type.isDirectory()) visit(child, `${path}/`, [...above, real])
      else if (type.isFile()) files.set(path, child)
    }
  }

  visit(folder, '', [])
  return files
}
