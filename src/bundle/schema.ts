import * as z from 'zod'
import { gameSchema, loaderSchema } from '../lock/schema.ts'
import { refuseNewerFormat, usageError } from '../support/errors.ts'
import { isHash } from '../support/hashes.ts'
import { parseJson, validate } from '../support/json.ts'
import { requireSafePath } from '../support/paths.ts'
import { GAME_SIDES, isOn } from '../support/sides.ts'
import { decodeText } from '../support/text.ts'
import { BUNDLE_VERSION, type BundleManifest } from './manifest.ts'

const HINT = 'Build it again with `packwright build bundle`, or download it again.'

export const sha512Schema = z.string().refine((text) => isHash('sha512', text), 'Expected a SHA-512 hash')

export const launchSchema = z.object({ memoryMiB: z.int().positive().optional(), flags: z.array(z.string()) })

const [text, flag] = [z.string().optional(), z.boolean().optional()]

const fileSchema = z.object({
  path: z.string(),
  sha512: sha512Schema,
  size: z.int().nonnegative(),
  side: z.enum([...GAME_SIDES, 'both']),
  optionalOn: z.array(z.enum(GAME_SIDES)).optional(),
  ...{ preserve: flag, executable: flag, selected: flag },
  ...{ id: text, kind: text, slug: text, name: text, version: text, license: text, page: text },
  requires: z.array(z.string()).optional(),
})

const identity = z.object({ id: z.string(), name: z.string(), version: z.string() })

const manifestSchema: z.ZodType<BundleManifest> = identity.extend({
  bundleVersion: z.literal(BUNDLE_VERSION),
  title: z.string(),
  variant: text,
  minecraft: z.string(),
  loader: z.object({ name: z.string(), version: z.string() }).nullable().default(null),
  launch: launchSchema.default({ flags: [] }),
  runtime: z.object({ game: gameSchema, loader: loaderSchema.optional() }).optional(),
  base: identity.optional(),
  files: z.array(fileSchema),
})

/** `name` is how messages refer to the bundle. */
export function parseManifest(bytes: Buffer | undefined, name: string): BundleManifest {
  const what = `The manifest of ${name}`
  const data = bytes && parseJson(decodeText(bytes, name).text, what, HINT)
  const found = (data as { bundleVersion?: unknown } | null | undefined)?.bundleVersion
  if (found === undefined) {
    throw usageError(
      'NOT_A_BUNDLE',
      `${name} is not a bundle.`,
      '`packwright build bundle` makes one. A project is named with --workdir, and an mrpack by that ending.',
    )
  }
  refuseNewerFormat(name, found, BUNDLE_VERSION)
  const manifest = validate(manifestSchema, data, what, HINT)
  for (const side of GAME_SIDES) {
    const paths = new Set<string>()
    for (const { path } of manifest.files.filter((file) => isOn(side, file))) {
      if (paths.has(path)) throw usageError('PATH_CLASH', `${what} lists ${path} twice.`, HINT)
      paths.add(requireSafePath(path, name))
    }
  }
  return manifest
}
