import { realpathSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { Context } from '../context/context.ts'
import { usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { isInside, spelledAsOnDisk } from '../support/paths.ts'
import { directSource } from './direct.ts'
import type { Source } from './types.ts'

/** `path:` entries: files that the project holds itself. */
export const pathSource: Source = {
  ...directSource('path', async (path, _slug, context) => {
    const { size, ...hashes } = await context.store.localDigest(projectFile(context.folder, path, context))
    return { filename: basename(path), size, hashes }
  }),
  private: true,
  locate: async (ids, context) =>
    ids.map(({ project }) => ({ file: projectFile(context.folder, project, context) })),
}

/** The absolute path of a file that the definition names. */
export function projectFile(folder: string, path: string, { root }: Context): string {
  const file = spelledAsOnDisk(resolve(folder, path))
  if (!ifExists(() => statSync(file))?.isFile()) {
    throw usageError(
      'NO_SUCH_FILE',
      `There is no file ${path}.`,
      'Paths start at the folder of the definition.',
    )
  }
  if (isInside(root, file) && !isInside(realpathSync(root), realpathSync(file))) {
    throw usageError(
      'LINK_LEAVES_PROJECT',
      `${path} is a link that leaves the project.`,
      'Copy the file into the project.',
    )
  }
  return file
}
