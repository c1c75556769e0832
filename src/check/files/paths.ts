import { filesFor, type Pack } from '../../pack/types.ts'
import { hasDeviceName } from '../../support/paths.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { joinSides } from '../findings.ts'
import type { Finding, Observation } from '../types.ts'

/** Paths that Windows or macOS would take for one, and those that Windows cannot have at all. */
export function checkPaths(pack: Pick<Pack, 'files'>): Finding[] {
  return joinSides(
    GAME_SIDES.map((side) => {
      const paths = filesFor(pack, side).map(({ path }) => path)
      return [side, [...collisions(paths), ...paths.filter(isBadOnWindows).map(badPath)]]
    }),
  )
}

/** Folders that differ in case merge without loss, so only a file can collide. */
function collisions(paths: string[]): Observation[] {
  const files = new Map<string, string>()
  const found: Observation[] = []
  for (const path of paths) {
    const twin = files.get(folded(path))
    if (twin) found.push(collision(path, twin))
    else files.set(folded(path), path)
  }
  const folders = new Set<string>()
  for (const path of paths)
    for (let end = path.indexOf('/'); end !== -1; end = path.indexOf('/', end + 1))
      folders.add(path.slice(0, end))
  for (const folder of folders) {
    const twin = files.get(folded(folder))
    if (twin) found.push(collision(twin, `${folder}/`))
  }
  return found
}

/** Both ignore case, macOS also how an accent is encoded, and Windows dots and spaces at the end of a name. */
function folded(path: string): string {
  return path
    .normalize('NFC')
    .toLowerCase()
    .replace(/[. ]+(?=\/|$)/g, '')
}

function isBadOnWindows(path: string): boolean {
  return /[<>:"|?*]|[. ](\/|$)/.test(path) || hasDeviceName(path)
}

function collision(path: string, twin: string): Observation {
  const message = `${twin} and ${path} are the same path on Windows or macOS.`
  return { severity: 'warning', code: 'PATH_COLLISION', message, hint: 'Rename or remove one of them.', path }
}

function badPath(path: string): Observation {
  const hint = 'Rename it: no <>:"|?*, no dot or space at the end, and no device name such as con or aux.'
  return { severity: 'warning', code: 'BAD_PATH', message: `Windows cannot create ${path}.`, hint, path }
}
