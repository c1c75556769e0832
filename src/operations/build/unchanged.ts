import { createHash } from 'node:crypto'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Context } from '../../context/context.ts'
import type { Variables } from '../../net/keys.ts'
import { COMPRESSOR_ID } from '../../store/compressor.ts'
import { readNote, stampOf } from '../../support/files.ts'
import { requestOf } from './pending.ts'
import type { BuildOptions, BuildReport } from './types.ts'

/** Everything that a finished build read and wrote, so that repeating it costs one `stat` a file. */
interface BuildNote {
  request: string
  /** Null for one that was not set. */
  variables: Record<string, string | null>
  paths: string[]
  /** A hash of the paths' stamps. */
  stamps: string
  report: BuildReport
}

export interface Witness {
  /** Call before the file or folder is read, or after it is written. */
  see(path: string): void
  save(report: BuildReport, variables: Variables): void
}

/** The last build's report, if the same was asked and none of its inputs and outputs has been touched. */
export function unchangedBuild(options: BuildOptions, context: Context): BuildReport | undefined {
  if (options.verify || options.dryRun) return undefined
  const note = readNote<BuildNote>(notePath(context))
  if (note?.request !== describeRequest(options)) return undefined
  if (Object.entries(note.variables).some(([name, value]) => (context.env[name] ?? null) !== value))
    return undefined
  if (hashStamps(note.paths.map(stampOf), note.report) !== note.stamps) return undefined
  for (const warning of note.report.warnings) context.reporter.warn(warning)
  return note.report
}

export function createWitness(options: BuildOptions, context: Context): Witness {
  const stamps = new Map<string, string | undefined>()
  const see = (path: string) => void (stamps.has(path) || stamps.set(path, stampOf(path)))
  return {
    see,
    save(report, variables) {
      // A folder's stamp says nothing about its files, and `since` may be a moving git ref.
      if (options.dryRun || options.since || report.artifacts.some(({ sha256 }) => !sha256)) return
      // The remote store's trouble would be reported again after it is over.
      if (report.warnings.some(({ code }) => code.startsWith('REMOTE_'))) return
      for (const { path } of report.artifacts) see(resolve(context.root, path))
      const note: BuildNote = {
        request: describeRequest(options),
        variables: Object.fromEntries(
          Object.entries(variables).map(([name, value]) => [name, value ?? null]),
        ),
        paths: [...stamps.keys()],
        stamps: hashStamps(stamps.values(), report),
        report,
      }
      context.store.folder.writeNote(notePath(context), note)
    },
  }
}

/** Includes the stamp of this program, as a rebuilt one may keep its version number. */
function describeRequest(options: BuildOptions): string {
  return JSON.stringify([requestOf(options), COMPRESSOR_ID, stampOf(fileURLToPath(import.meta.url))])
}

/** Covers the report too, so that a damaged note is not believed. */
function hashStamps(stamps: Iterable<string | undefined>, report: BuildReport): string {
  return createHash('sha1')
    .update([...stamps].join('\n'))
    .update(JSON.stringify(report))
    .digest('hex')
}

function notePath({ store, root }: Context): string {
  return store.folder.notePath('builds', root)
}
