import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { copyContent } from '../../archive/folder.ts'
import { resolveUserPath } from '../../context/context.ts'
import { verifyFileIntegrity } from '../../store/integrity.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath } from '../../support/files.ts'
import { isInside } from '../../support/paths.ts'
import { missingSetting } from '../rules.ts'
import type { Destination } from '../types.ts'
import { type Host, planHosting } from './plan.ts'
import { isHosted } from './trees.ts'

export const folder: Destination<'folder'> = {
  name: 'folder',
  takes: isHosted,
  plan: (packs, release, context) =>
    planHosting(packs, async ({ settings }) => folderHost(settings.path, release.folder), context),
}

function folderHost(given: string | undefined, project: string): Host {
  if (!given) throw missingSetting('folder', 'path', 'site')
  const root = resolveUserPath(project, given)
  if (isInside(root, project)) {
    throw usageError(
      'INVALID_DESTINATION',
      `${given} holds the project, whose files could be overwritten.`,
      'Name a folder that is only for hosting.',
    )
  }
  requireWritable(root)
  return {
    address: root,
    async has({ key, size, sha512 }) {
      const stats = ifExists(() => statSync(join(root, key)))
      return Boolean(stats?.isFile()) && stats?.size === size && verifyFileIntegrity(join(root, key), sha512)
    },
    async put({ key }, bytes) {
      const [path, temporary] = [join(root, key), temporaryPath(root)]
      mkdirSync(dirname(path), { recursive: true })
      removeAbandoned(root)
      try {
        await copyContent(bytes, temporary)
        renameSync(temporary, path)
      } finally {
        rmSync(temporary, { force: true })
      }
    },
  }
}

function requireWritable(path: string): void {
  if (!existsSync(path) && dirname(path) !== path) {
    requireWritable(dirname(path))
    return
  }
  if (!statSync(path).isDirectory())
    throw usageError('INVALID_DESTINATION', `${path} is not a folder.`, 'Name a folder.')
  accessSync(path, constants.W_OK)
}
