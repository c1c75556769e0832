import * as z from 'zod'
import type { Problem } from '../support/errors.ts'
import { isSafeFileName } from '../support/paths.ts'
import { NEEDS } from '../support/sides.ts'
import { gameFolder, httpUrl, localPath, names } from './fields.ts'
import { lenient, squashKey } from './read.ts'
import type { Pair, Tree } from './tree.ts'

const bound = () => z.string().regex(/^v?\d+(\.\d+)*$/, 'must be a dotted number, such as 15.2.')

const ALIASES = { ignoreddeps: 'ignoreddependencies' }

export const entryOptionsSchema = lenient(
  z
    .object({
      source: z.string().describe('The site to ask, like the prefix in source:slug.'),
      id: z.string().describe("The project's id at its source, instead of a lookup by slug."),
      curseforgeid: z.int().positive('must be above 0.').describe('The CurseForge project id.'),
      url: httpUrl().describe('Download the file from this address.'),
      path: localPath().describe('Use this file of the project.'),
      asset: z.string().describe('Which file of the release to use: a name, in which * matches anything.'),
      release: z
        .string()
        .describe('latest, latest-release, latest-beta, latest-alpha, or a file name, version or id to pin.'),
      version: z.string().describe('Another name for release.'),
      minversion: bound().describe('The lowest version to accept.'),
      maxversion: bound().describe('The highest version to accept.'),
      loader: z.string().describe("Take this loader's build instead of the pack's."),
      clientonly: z.boolean().describe('Leave it out of servers.'),
      serveronly: z.boolean().describe('Leave it out of clients.'),
      env: z
        .object({ client: z.enum(NEEDS), server: z.enum(NEEDS) })
        .partial()
        .describe('How much each side needs it. A side that is not named is required.'),
      optional: z.boolean().describe('Players may leave it out, where the format can say so.'),
      recommendation: z.enum(['starred', 'avoid']).describe('How a launcher presents an optional entry.'),
      selected: z.boolean().describe('Whether an optional entry is ticked at first.'),
      description: z.string().describe('Shown beside an optional entry.'),
      ignoreddependencies: names().describe('Slugs whose requirement or incompatibility is waived, or all.'),
      replaces: names().describe('Slugs that this entry stands in for when they are required.'),
      filename: z.string().refine(isSafeFileName, 'must be a plain file name.').describe('The name on disk.'),
      into: gameFolder().describe('The folder to install it in.'),
      permission: z.string().describe("A record of the author's permission to redistribute the file."),
      disabled: z.boolean().describe('Keep the entry, but leave it out of the pack.'),
    })
    .partial(),
  { aliases: ALIASES },
)

/** An entry's options, with `version` folded into `release`, and `curseforgeid` into `source` and `id`. */
export type EntryOptions = Omit<z.infer<typeof entryOptionsSchema>, 'version' | 'curseforgeid'>

export type WrittenEntry = string | Record<string, z.infer<typeof entryOptionsSchema> | null>

const OPTION_KEYS = [...Object.keys(entryOptionsSchema.shape), ...Object.keys(ALIASES)]

export function entryListSchema(): z.ZodType<WrittenEntry[]> {
  const item = z.union([z.string(), z.record(z.string(), entryOptionsSchema.nullable())])
  return lenient(z.array(item), {
    reshape(tree, warn) {
      const items = tree.type === 'list' ? tree.items : [tree]
      return tree.type === 'empty'
        ? tree
        : { type: 'list', at: tree.at, items: items.flatMap((i) => onePerItem(i, warn)) }
    },
  })
}

/** Splits an item with several keys into entries. Options written level with their slug go under it. */
function onePerItem(item: Tree, warn: (warning: Problem) => void): Tree[] {
  if (item.type !== 'map') return [item]
  const entries: Pair[] = []
  for (const pair of item.pairs) {
    const owner = entries.at(-1)
    if (!owner || !OPTION_KEYS.includes(squashKey(pair.key)) || pair.value.type === 'empty') {
      entries.push({ ...pair })
      continue
    }
    const message = `"${pair.key}" is level with "${owner.key}", and is read as its option.`
    warn({ code: 'OPTION_INDENT', message, hint: 'Indent it by two more spaces.', at: pair.at })
    const pairs = owner.value.type === 'map' ? owner.value.pairs : []
    owner.value = { type: 'map', at: owner.at, pairs: [...pairs, pair] }
  }
  return entries.map((pair) => ({ type: 'map', at: pair.at, pairs: [pair] }))
}
