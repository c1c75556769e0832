import * as z from 'zod'
import { entryListSchema } from './entry-schema.ts'
import { gameFolder, localPath, names, RELEASE_TYPES } from './fields.ts'
import { checkSchema } from './sections/check.ts'
import { huzmaSchema } from './sections/huzma.ts'
import { publishSchema } from './sections/publish.ts'
import { remotesSchema } from './sections/remotes.ts'
import { routhioSchema } from './sections/routhio.ts'
import type { Vocabulary } from './types.ts'

/** The fields in which variables expand, besides the authors and the loader's version. */
const metadata = {
  name: z.string().describe("A short name, used in the artifacts' file names."),
  title: z.string().describe('The name that players see.'),
  version: z.string().describe("The pack's version, such as ${VERSION:-development}."),
  description: z.string().describe('One line about the pack.'),
  icon: localPath().describe('A PNG file of the project.'),
  license: z.string().describe("The pack's own licence."),
  homepage: z.string().describe("The pack's web page."),
  news: z.string().describe('Accepted for packmaker, which never used it either.'),
  updateurl: z.string().describe('Where the packwiz tree is hosted, for the client to update itself from.'),
  minecraft: z.string().describe('The game version, or latest.'),
}

export type MetadataField = keyof typeof metadata

export const METADATA_FIELDS = Object.keys(metadata) as MetadataField[]

const locationSchema = z.object({
  location: localPath().describe('A folder whose contents go into the game folder.'),
  clientonly: z.boolean().optional(),
  serveronly: z.boolean().optional(),
  template: z
    .union([z.boolean(), z.array(localPath())])
    .optional()
    .describe('Render all files, or those that match these globs, as Liquid.'),
  exclude: z.array(localPath()).optional().describe('Globs of files to leave out.'),
  preserve: z.array(localPath()).optional().describe('Globs of files that an update never overwrites.'),
})

/** Keys that pass into the `Definition` as they are. A later file or a variant replaces each one whole. */
const settings = {
  sources: names().describe('Where a bare slug is looked up, in order.'),
  alsoaccept: z
    .object({ minecraft: names(), loaders: names() })
    .partial()
    .describe('Other game versions and loaders whose files may be used, in order.'),
  launch: z
    .object({
      memory: z.string().regex(/^[1-9]\d* ?[mg]i?b?$/i, 'must be a size such as 6G or 4096M.'),
      flags: names().describe('Java arguments.'),
    })
    .partial(),
  targets: names().describe('What `build all` builds.'),
  routhio: routhioSchema,
  publish: publishSchema,
  huzma: huzmaSchema,
  remotes: remotesSchema,
  check: checkSchema,
}

const accumulating = {
  author: names().describe('Another name for authors.'),
  authors: names(),
  files: z.array(z.union([localPath(), locationSchema])).describe('Local files. Later locations win.'),
}

export const extensionsSchema = z.array(localPath()).describe('Modules that add targets, sources and kinds.')

const fixedSchema = z.object({ ...metadata, ...settings, ...accumulating }).partial()

export const SETTING_KEYS = Object.keys(settings) as (keyof typeof settings)[]

export type Settings = Pick<z.infer<typeof fixedSchema>, keyof typeof settings>

/** One file or variant as written. The keys of kinds and loaders depend on the vocabulary. */
export type Written = z.infer<typeof fixedSchema> & {
  releasetypes?: Record<string, (typeof RELEASE_TYPES)[number][]>
  into?: Record<string, string>
  remove?: string[]
  variants?: Record<string, Written | null>
} & Record<string, unknown>

export function definitionSchema({
  kinds,
  loaders,
}: Pick<Vocabulary, 'kinds' | 'loaders'>): z.ZodType<Written> {
  const perKind = (schema: () => z.ZodType) =>
    Object.fromEntries(kinds.map((kind) => [kind.key, schema().optional()]))
  const loaderVersion = z.string().describe('latest, recommended or an exact version.').nullable().optional()
  const pack = fixedSchema.extend({
    ...Object.fromEntries(loaders.map((loader) => [loader, loaderVersion])),
    ...perKind(entryListSchema),
    releasetypes: z
      .object(perKind(() => z.array(z.enum(RELEASE_TYPES)).min(1, 'needs at least one release type.')))
      .optional()
      .describe('The release types to accept for each kind. Default: all.'),
    into: z.object(perKind(gameFolder)).optional().describe('The folder in which each kind is installed.'),
  })
  const variant = pack.extend({ remove: names().optional().describe('Slugs of the base to leave out.') })
  const variantName = z
    .string()
    .regex(/^\w[\w.+-]*$/, 'may hold only letters, digits and . _ + -')
    .regex(/^(?!base$)/, 'is what --variant calls the pack without a variant. Choose another name.')
  return pack.extend({
    extensions: extensionsSchema.optional(),
    variants: z.record(variantName, variant.nullable()).optional().describe('Other forms of the pack.'),
  }) as z.ZodType<Written>
}
