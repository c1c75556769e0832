import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { parseDocument } from 'yaml'
import { refuseWarnings, resolveUserPath, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { curseforgeDefinition } from '../../importers/entries.ts'
import { type Problem, usageError } from '../../support/errors.ts'
import { writeAtomically } from '../../support/files.ts'
import { relativePath } from '../../support/paths.ts'
import { readTextFile } from '../../support/text.ts'

export interface ConvertOptions extends Options {
  /** The path of a CurseForge `manifest.json`. */
  manifest: string
  /** Default: `packmaker.yml`. */
  output?: string
  /** Replace a different file at `output`. */
  force?: boolean
}

export interface ConvertResult {
  /** Relative to `workdir`. */
  path: string
  entries: number
  warnings: Problem[]
}

/** Writes a definition that pins each file of a CurseForge manifest, and nothing else. */
export function convert(options: ConvertOptions): Promise<ConvertResult> {
  return withContext(options, async (context) => {
    const { manifest, output = 'packmaker.yml', force, dryRun } = options
    const [from, to] = [resolveUserPath(context.root, manifest), resolveUserPath(context.root, output)]
    const source = readTextFile(from, manifest)
    if (!source)
      throw usageError(
        'NO_MANIFEST',
        `There is no ${manifest}.`,
        'Name the manifest.json of an unpacked CurseForge zip.',
      )
    const converted = await curseforgeDefinition(source.text, manifest, context)
    const text = withOverridesFrom(dirname(from), dirname(to), converted.text)
    if (!force && (readTextFile(to, output)?.text ?? text) !== text)
      throw usageError(
        'FILE_EXISTS',
        `${output} exists already.`,
        'Name another file, or add --force to overwrite it.',
      )
    refuseWarnings(context)
    if (!dryRun) writeAtomically(to, text)
    return {
      path: relativePath(context.root, to),
      entries: converted.entries,
      warnings: context.reporter.warnings(),
    }
  })
}

/** The overrides stay beside the manifest, so a definition in another folder needs the way there. */
function withOverridesFrom(manifestFolder: string, definitionFolder: string, text: string): string {
  const document = parseDocument(text)
  const key = ['files', 0, 'location']
  const overrides = resolve(manifestFolder, String(document.getIn(key)))
  if (manifestFolder === definitionFolder || !existsSync(overrides)) return text
  document.setIn(key, relativePath(definitionFolder, overrides))
  return document.toString({ lineWidth: 0, nullStr: '' })
}
