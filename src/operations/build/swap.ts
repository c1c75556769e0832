import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { abandonedIn, ifExists, readNote, temporaryPath } from '../../support/files.ts'
import { reportFiles } from './report.ts'

/**
 * Replaces several files of the output folder as one change. The two reports leave first and return last, so
 * neither ever describes other bytes, and the return of `build.json` is what makes the change final.
 */
export interface Swap {
  /** Where a new artifact or report is written. */
  stagedPath(name: string): string
  /** Puts the artifacts and both reports in place, and takes the obsolete artifacts away. */
  commit(artifacts: string[], obsolete: string[]): void
  /** Undoes a commit that failed midway, and removes the work folder. */
  close(): void
}

const [REPORT, SUMS] = reportFiles('')
/** Lists the names that the output folder did not have. */
const ADDED = 'added.json'

export function openSwap(outDir: string): Swap {
  const work = temporaryPath(outDir)
  const { live, fresh, old } = placesOf(outDir, work)
  for (const folder of [fresh(''), old('')]) mkdirSync(folder, { recursive: true })
  const setAside = (name: string) => ifExists(() => renameSync(live(name), old(name)))
  return {
    stagedPath: fresh,
    commit(artifacts, obsolete) {
      const added = [...artifacts, SUMS].filter((name) => !existsSync(live(name)))
      writeFileSync(join(work, ADDED), JSON.stringify(added))
      for (const name of [REPORT, SUMS, ...obsolete]) setAside(name)
      for (const name of artifacts) {
        try {
          // With a second name the old file can stay until the new one takes its place.
          linkSync(live(name), old(name))
        } catch {
          setAside(name)
        }
        renameSync(fresh(name), live(name))
      }
      for (const name of [SUMS, REPORT]) renameSync(fresh(name), live(name))
    },
    close: () => close(outDir, work),
  }
}

/** Brings back what the folder held before a build that was killed, and removes that build's work. */
export function undoKilledSwaps(outDir: string): void {
  for (const work of abandonedIn(outDir)) close(outDir, work)
}

/** Can be cut short anywhere and started again. */
function close(outDir: string, work: string): void {
  const { live, fresh, old } = placesOf(outDir, work)
  if (existsSync(fresh(REPORT)) && !existsSync(live(REPORT))) {
    const listed = readNote<unknown>(join(work, ADDED))
    const added = readdirSync(outDir).filter((name) => Array.isArray(listed) && listed.includes(name))
    const replaced = ifExists(() => readdirSync(old(''))) ?? []
    if (replaced.includes(SUMS) || added.includes(SUMS)) rmSync(live(SUMS), { force: true })
    for (const name of added) rmSync(live(name), { recursive: true, force: true })
    const turn = (name: string) => [SUMS, REPORT].indexOf(name)
    for (const name of replaced.sort((a, b) => turn(a) - turn(b))) {
      if (statSync(old(name)).isDirectory()) rmSync(live(name), { recursive: true, force: true })
      renameSync(old(name), live(name))
    }
  }
  rmSync(work, { recursive: true, force: true })
}

function placesOf(outDir: string, work: string) {
  return {
    live: (name: string) => join(outDir, name),
    fresh: (name: string) => join(work, 'new', name),
    old: (name: string) => join(work, 'old', name),
  }
}
