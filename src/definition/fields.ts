import * as z from 'zod'
import { isSafePath } from '../support/paths.ts'
import { isHttpUrl } from '../support/urls.ts'
import { lenient } from './read.ts'

export const RELEASE_TYPES = ['release', 'beta', 'alpha'] as const

export type ReleaseType = (typeof RELEASE_TYPES)[number]

export const names = () => z.array(z.string())

export const httpUrl = () => z.string().refine(isHttpUrl, 'must be an http:// or https:// address.')

/** A path or glob, which people also write with backslashes, a leading `./` or a trailing slash. */
export function localPath(schema = z.string()) {
  return lenient(schema, {
    reshape: (tree) =>
      tree.type === 'text'
        ? {
            ...tree,
            text: (tree.literal ?? tree.text).replaceAll('\\', '/').replace(/^\.\/(?=.)|(?<=.)\/+$/g, ''),
          }
        : tree,
  })
}

/** A folder inside the game folder, or `.` for the game folder itself. */
export const gameFolder = () =>
  localPath(
    z.string().refine((path) => path === '.' || isSafePath(path), 'must be a folder inside the game folder.'),
  )
