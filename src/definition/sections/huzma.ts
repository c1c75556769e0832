import * as z from 'zod'
import { httpUrl, localPath, names } from '../fields.ts'

const invalidation = () => z.enum(['purge', 'url-diff', 'default'])

const author = z.object({ name: z.string(), email: z.string().optional(), url: httpUrl().optional() })

export const huzmaSchema = z
  .object({
    schema: z.int().min(1, 'must be 1 or 2.').max(2, 'must be 1 or 2.').describe('Default: 2.'),
    name: z.string().describe("Default: the pack's name."),
    version: z.string().describe("Such as 1.4.0 or 1.4.0-beta.2. Default: the pack's version."),
    description: z.string().describe("Default: the pack's description."),
    authors: z.array(z.union([z.string(), author])).describe("Default: the pack's authors."),
    license: z.string().describe("Default: the pack's licence."),
    homepageUrl: httpUrl().describe("Default: the pack's homepage."),
    logoUrl: z.string().describe("An address, or a file of the pack. Default: the pack's icon."),
    keywords: names(),
    repo: z
      .union([httpUrl(), z.object({ type: z.string().optional(), url: httpUrl() })])
      .describe('Where the sources are.'),
    entry: localPath().describe('The file of the pack that a package manager runs.'),
    invalidation: invalidation().describe('For files whose own is `default`.'),
    files: z
      .array(z.object({ name: localPath(), invalidation: invalidation() }))
      .describe('When to fetch the files that match a glob again. The last match wins.'),
    permissions: z.array(z.union([z.string(), z.object({ key: z.string(), value: names().optional() })])),
    metadata: z.record(z.string(), z.string()).describe('Added to the game and loader versions.'),
  })
  .partial()

export type HuzmaSection = z.infer<typeof huzmaSchema>
