import { join } from 'node:path'
import { indexBy, mapPooled } from '../support/collections.ts'
import type { ManagedFile } from './record.ts'
import { lookAt, type Stamps } from './stamps.ts'
import { worldsIn } from './worlds.ts'

/** A path that has to be emptied or rewritten. */
export interface Step {
  path: string
  /** The hash of what is there now. Undefined when nothing is. */
  found?: string
  /** What is there is not what Packwright put there, so it must be kept. */
  foreign: boolean
}

export interface Plan {
  remove: Step[]
  write: (Step & { file: ManagedFile })[]
  preserved: string[]
}

export interface Survey {
  folder: string
  stamps: Stamps
  signal: AbortSignal
}

/** What turns the folder, in which `managed` was installed, into `wanted`. Nothing is changed. */
export async function planInstall(
  managed: ManagedFile[],
  wanted: ManagedFile[],
  { folder, stamps, signal }: Survey,
): Promise<Plan> {
  const [before, after] = [indexBy(managed, pathOf), indexBy(wanted, pathOf)]
  const worldOf = worldsIn(folder)
  const inspect = async (file: ManagedFile) => {
    signal.throwIfAborted()
    const { path } = file
    const found = await stamps.hashOf(path)
    const isOurs = found === undefined || found === before.get(path)?.sha512 || found === file.sha512
    return { path, found, foreign: !isOurs, file }
  }

  const dropped = managed.filter(({ path, preserve }) => !after.has(path) && !preserve && !worldOf(path))
  const remove = (await mapPooled(dropped, 4, inspect)).filter(({ found }) => found !== undefined)
  const plan: Plan = { remove, write: [], preserved: [] }
  const isGoing = vanishesWith(remove.map(pathOf), folder)
  for (const step of await mapPooled(wanted, 4, inspect)) {
    const { path, found, file } = step
    const world = worldOf(path)
    if (world === 'present' || (found !== undefined && (file.preserve || world))) {
      if (found !== file.sha512) plan.preserved.push(path)
    } else if (isGoing(path)) plan.write.push({ path, foreign: false, file })
    else if (found !== file.sha512 || !file.executable !== !before.get(path)?.executable)
      plan.write.push(step)
  }
  return plan
}

function pathOf({ path }: { path: string }): string {
  return path
}

/**
 * Whether what is at a path disappears with `removed`: it is a folder of some of them, or one of them under
 * another spelling, on a file system that ignores case.
 */
function vanishesWith(removed: string[], folder: string): (path: string) => boolean {
  const bySpelling = indexBy(removed, (path) => path.toLowerCase())
  const inodeOf = (path: string) => lookAt(join(folder, path))?.ino
  return (path) => {
    const twin = bySpelling.get(path.toLowerCase())
    if (twin) return inodeOf(twin) === inodeOf(path)
    return removed.some((other) => other.startsWith(`${path}/`))
  }
}
