import type { Context } from '../context/context.ts'
import { HttpError } from '../net/retry.ts'
import { type PackwrightError, type Problem, usageError } from '../support/errors.ts'
import { formatSize } from '../support/words.ts'
import type { DestinationName, ReleaseFile, Shipment } from './types.ts'

export function missingSetting(destination: DestinationName, key: string, example: string): PackwrightError {
  const hint = `Write \`${destination}: { ${key}: ${example} }\` under \`publish:\`.`
  return usageError('INVALID_DESTINATION', `The definition gives no usable ${key}.`, hint)
}

export function requireToken({ env }: Context, variable: string, how: string): void {
  if (!env[variable]?.trim()) throw usageError('MISSING_KEY', `${variable} is not set.`, how)
}

/** The reply to a request that only a good token gets. */
export async function authorized<T>(reply: Promise<T>, variable: string, how: string): Promise<T> {
  try {
    return await reply
  } catch (error) {
    if (!(error instanceof HttpError) || ![401, 403].includes(error.status)) throw error
    throw usageError('BAD_KEY', `${variable} was refused: ${error.message}`, how)
  }
}

/** The file that a site shows as the pack, and those that hang below it. */
export function mainAndRest({ files, variant }: Shipment, target: string): [ReleaseFile, ReleaseFile[]] {
  const main = files.find((file) => file.target === target)
  if (main) return [main, files.filter((file) => file !== main)]
  throw usageError(
    'MISSING_ARTIFACT',
    `${describePack(variant)} has no ${target} artifact, which the site needs as the main file.`,
    `Run \`packwright build ${target}\`, and keep ${target} in the destination's \`targets:\`.`,
  )
}

export function fileProblems(files: ReleaseFile[], maxSize: number, endings?: string[]): Problem[] {
  const hint = "Leave it out of the destination's `targets:`"
  return files.flatMap(({ name, size }) => [
    ...(size > maxSize
      ? [
          {
            code: 'SITE_RULE',
            message: `${name} is larger than the ${formatSize(maxSize)} that the site takes.`,
            hint: `${hint}, or embed less.`,
          },
        ]
      : []),
    ...(endings && !endings.some((ending) => name.endsWith(ending))
      ? [
          {
            code: 'SITE_RULE',
            message: `${name} is not a file that the site takes (${endings.join(', ')}).`,
            hint: `${hint}, or build it as a zip.`,
          },
        ]
      : []),
  ])
}

export function alreadyReleased(what: string, otherwise = 'delete it on the site'): PackwrightError {
  return usageError(
    'ALREADY_RELEASED',
    `${what} is there already, with other bytes.`,
    `Release a new version, or ${otherwise}.`,
  )
}

/** Notes that a site would refuse for their length are cut at a line, with a warning. */
export function fitNotes(notes: string, most: number, site: string, { reporter }: Context): string {
  if (notes.length <= most) return notes
  const message = `The notes are cut to the ${most} characters that ${site} takes.`
  reporter.warn({ code: 'NOTES_CUT', message, hint: 'Give shorter ones with --notes.' })
  return `${notes.slice(0, most - 3).replace(/\n.*$|[\ud800-\udbff]$/, '')}\n\n…`
}

export function describePack(variant: string | null): string {
  return variant === null ? 'The pack' : `The variant ${variant}`
}

/** Such as `Skyforge 1.4.0 (lite)`. */
export function displayName(title: string, version: string, variant: string | null): string {
  return `${title} ${version}${variant === null ? '' : ` (${variant})`}`
}
