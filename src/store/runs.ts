import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { ifExists, removeAbandoned, temporaryPath } from '../support/files.ts'

/** A process says what it is doing in a store with an empty file in `tmp/`. */
type Activity = 'run' | 'collection'

export const DAY = 86_400_000

/** Whether another machine's process still lives cannot be asked, so its marker expires. */
const LIFETIME: Record<Activity, number> = { run: DAY, collection: 60_000 }

export function markerPath(root: string, activity: Activity): string {
  return `${temporaryPath(join(root, 'tmp'))}.${activity}`
}

/** When each activity of this kind that is under way began. */
export function startTimes(root: string, activity: Activity): number[] {
  const folder = join(root, 'tmp')
  removeAbandoned(folder)
  return (ifExists(() => readdirSync(folder)) ?? [])
    .filter((name) => name.endsWith(`.${activity}`))
    .flatMap((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? [])
    .filter((time) => Math.abs(Date.now() - time) < LIFETIME[activity])
}
