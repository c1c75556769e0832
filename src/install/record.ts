import { join } from 'node:path'
import * as z from 'zod'
import { launchSchema, sha512Schema } from '../bundle/schema.ts'
import { gameSchema, loaderSchema } from '../lock/schema.ts'
import { refuseNewerFormat } from '../support/errors.ts'
import { parseJson, validate } from '../support/json.ts'
import { isSafePath } from '../support/paths.ts'
import { GAME_SIDES } from '../support/sides.ts'
import { readTextFile } from '../support/text.ts'

export const INSTALL_VERSION = 1

/** Inside the game folder. The start scripts keep their notes there too. */
export const STATE_FOLDER = '.packwright'

export const pathSchema = z.string().refine(isSafePath, 'Expected a path inside the folder')

const fileSchema = z.object({
  path: pathSchema,
  sha512: sha512Schema,
  size: z.int().optional(),
  /** The hash that the pack gave, if that was not a SHA-512. */
  knownAs: z.string().optional(),
  preserve: z.boolean().optional(),
  executable: z.boolean().optional(),
})

const installSchema = z.object({
  name: z.string(),
  title: z.string(),
  version: z.string(),
  variant: z.string().optional(),
  side: z.enum(GAME_SIDES),
  launch: launchSchema,
  runtime: z.object({
    game: gameSchema.partial({ java: true }),
    loader: loaderSchema.partial({ file: true }).optional(),
  }),
  /** What `--with` and `--without` have said so far. */
  choices: z.record(z.string(), z.boolean()),
  optional: z.array(z.object({ name: z.string(), installed: z.boolean() })),
  files: z.array(fileSchema),
})

export const recordSchema = z.object({
  installVersion: z.literal(INSTALL_VERSION),
  current: installSchema,
  previous: installSchema.optional(),
})

export type ManagedFile = z.infer<typeof fileSchema>

export type Install = z.infer<typeof installSchema>

/** What Packwright manages in a folder. */
export type InstallRecord = z.infer<typeof recordSchema>

export function statePath(folder: string, ...names: string[]): string {
  return join(folder, STATE_FOLDER, ...names)
}

export function recordPath(folder: string): string {
  return statePath(folder, 'install.json')
}

export function readRecord(folder: string): InstallRecord | undefined {
  return readState(recordPath(folder), recordSchema)
}

export function readState<T>(path: string, schema: z.ZodType<T>): T | undefined {
  const text = readTextFile(path)?.text
  if (text === undefined) return undefined
  const hint =
    'Restore it, or delete it and install again. Then remove by hand any mod that the pack dropped.'
  const data = parseJson(text, path, hint)
  refuseNewerFormat(path, (data as { installVersion?: unknown } | null)?.installVersion, INSTALL_VERSION)
  return validate(schema, data, path, hint)
}
