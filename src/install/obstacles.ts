import { readdirSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { unique } from '../support/collections.ts'
import { type Problem, throwProblems } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { hasDeviceName, isInside, relativePath, requireSafePath } from '../support/paths.ts'
import type { Plan } from './plan.ts'
import { STATE_FOLDER } from './record.ts'
import { lookAt } from './stamps.ts'

/** Refuses a list of paths that no folder can hold, or that reaches Packwright's own files. */
export function refuseBadPaths(files: { path: string }[], pack: string): void {
  const paths = files.map((file) => file.path)
  const folders = new Set(paths.flatMap(foldersAbove))
  const faultOf = (path: string) => {
    const [top = ''] = requireSafePath(path, pack).split('/')
    if (top.toLowerCase().replace(/[. ]+$/, '') === STATE_FOLDER)
      return `${STATE_FOLDER} holds the install's record`
    if (folders.has(path)) return 'it is also a folder of the pack'
    return process.platform === 'win32' && (hasDeviceName(path) || /[<>:"|?*]/.test(path))
      ? 'Windows does not allow that name'
      : undefined
  }
  throwProblems(
    'usage',
    paths.flatMap((path) => {
      const fault = faultOf(path)
      const hint = 'Rename or exclude it in the pack.'
      return fault ? { code: 'UNSAFE_PATH', message: `${path} cannot be installed: ${fault}.`, hint } : []
    }),
  )
}

/** Finds what would stop the plan halfway, or lead it out of the folder. */
export function refuseObstacles({ remove, write }: Plan, folder: string): void {
  const removed = new Set(remove.map(({ path }) => path))
  const problems: Problem[] = []
  const inTheWay = (message: string) => problems.push({ code: 'IN_THE_WAY', message, hint: 'Move it away.' })

  for (const path of unique([...remove, ...write].flatMap((step) => foldersAbove(step.path)))) {
    const found = lookAt(join(folder, path))
    if (!found || found.isDirectory() || removed.has(path)) continue
    const target = ifExists(() => realpathSync(join(folder, path)))
    if (found.isSymbolicLink() && !(target && isInside(realpathSync(folder), target))) {
      const hint = 'Packwright changes nothing outside the folder. Put a folder or a mount in its place.'
      problems.push({ code: 'UNSAFE_PATH', message: `${path} is a link that leaves ${folder}.`, hint })
    } else if (!target || !lookAt(target)?.isDirectory())
      inTheWay(`${path} is a file, where the pack has a folder.`)
  }
  for (const { path } of write.filter((step) => lookAt(join(folder, step.path))?.isDirectory())) {
    const inside = readdirSync(join(folder, path), { recursive: true, encoding: 'utf8' })
      .map((name) => join(folder, path, name))
      .filter((file) => !lookAt(file)?.isDirectory())
    if (inside.some((file) => !removed.has(relativePath(folder, file))))
      inTheWay(`${path} is a folder, where the pack has a file.`)
  }
  throwProblems('usage', problems)
}

/** `a/b/c` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index))
}
