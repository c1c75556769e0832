import { statSync } from 'node:fs'
import micromatch from 'micromatch'
import type { Context } from '../context/context.ts'
import type { Location } from '../definition/types.ts'
import { mapPooled } from '../support/collections.ts'
import { PackwrightError, throwErrors, usageError } from '../support/errors.ts'
import { ifExists, TEMPORARY_PREFIX } from '../support/files.ts'
import { relativePath, requireSafePath, spelledAsOnDisk } from '../support/paths.ts'
import type { Render } from './templates.ts'
import type { PackFile } from './types.ts'
import { walkFiles } from './walk.ts'

export interface LocalOptions {
  /** Absolute paths that are never packed: output folders and the store. */
  excluded: string[]
  render: Render
  /** Sees every folder and file before it is read. */
  onInput?(path: string): void
}

const NEVER_PACKED =
  /(^|\/)(\.git|\.packwright|\.env[^/]*|packmaker\.conf|\.gitkeep|\.DS_Store|Thumbs\.db)(\/|$)/i
const NOT_OURS_TO_SHIP = /^(eula\.txt|server\.jar|minecraft_server[^/]*\.jar)$/i

/** The files of all locations. Within a side's layer, later locations win. */
export async function localFiles(
  locations: Location[],
  options: LocalOptions,
  context: Context,
): Promise<PackFile[]> {
  const files = new Map<string, PackFile>()
  const errors: PackwrightError[] = []
  for (const location of locations) {
    const listed = listLocation(location, options, context)
    const [isTemplate, isPreserved] = [matcher(location.template), matcher(location.preserve)]
    warnOfUnusedGlobs(location, [...listed.keys()], context)
    await mapPooled([...listed], 4, async ([path, absolute]) => {
      try {
        options.onInput?.(absolute)
        const name = () => relativePath(context.root, absolute)
        requireSafePath(path, 'A local file')
        const written = await context.store.localContent(absolute)
        const content = isTemplate(path) ? await options.render(written, name()) : written
        files.set(`${location.side}/${path}`, {
          path,
          side: location.side,
          hashes: { sha512: content.sha512 },
          size: content.size,
          content,
          preserve: isPreserved(path) || undefined,
          // The mode on disk depends on the system and the umask, so the name decides.
          executable: path.endsWith('.sh') || undefined,
        })
      } catch (error) {
        if (!(error instanceof PackwrightError)) throw error
        errors.push(error)
      }
    })
  }
  throwErrors(errors)
  return [...files.values()]
}

/** A location's files by relative path, without the excluded ones. */
function listLocation(
  location: Location,
  options: Omit<LocalOptions, 'render'>,
  { root, reporter }: Context,
): Map<string, string> {
  const [folder, at] = [spelledAsOnDisk(location.folder), location.at]
  const name = relativePath(root, folder) || '.'
  options.onInput?.(folder)
  const stats = ifExists(() => statSync(folder))
  if (!stats) {
    reporter.warn({
      code: 'NO_LOCATION',
      message: `There is no folder ${name}, so it adds no files.`,
      hint: 'Create it, or remove it from `files`.',
      at,
    })
    return new Map()
  }
  if (!stats.isDirectory())
    throw usageError(
      'NOT_A_FOLDER',
      `${name} is not a folder.`,
      'A location is a folder that mirrors the game folder.',
      at,
    )
  const isExcluded = matcher(location.exclude)
  const skip = (path: string, absolute: string) => {
    if (
      NEVER_PACKED.test(path) ||
      path.includes(TEMPORARY_PREFIX) ||
      options.excluded.includes(absolute) ||
      isExcluded(path)
    )
      return true
    if (!NOT_OURS_TO_SHIP.test(path)) return false
    const message = `${name}/${path} is left out: each server owner gets the game, and agrees to its EULA, for themselves.`
    reporter.warn({ code: 'LEFT_OUT', message, hint: 'Delete it, or add it to `exclude`.', at })
    return true
  }
  return walkFiles(folder, { root, skip, onFolder: options.onInput })
}

/** Matches globs. A plain path also matches itself, brackets and all, and everything below it. */
export function matcher(globs: string[]): (path: string) => boolean {
  const tests = globs.map((written) => {
    const glob = written.normalize('NFC').replace(/^\//, '')
    const matches = micromatch.matcher(glob, { dot: true, windows: false, nonegate: true })
    return (path: string) => path === glob || path.startsWith(`${glob}/`) || matches(path)
  })
  return (path) => tests.some((test) => test(path))
}

function warnOfUnusedGlobs(
  { template, preserve, at }: Location,
  paths: string[],
  { reporter }: Context,
): void {
  for (const glob of paths.length > 0 ? [...template, ...preserve] : []) {
    if (paths.some(matcher([glob]))) continue
    reporter.warn({
      code: 'UNUSED_GLOB',
      message: `"${glob}" matches no file.`,
      hint: 'Globs start at the location, and **/ matches any folder.',
      at,
    })
  }
}
