import * as z from 'zod'
import { localPath, names } from '../fields.ts'
import { lenient } from '../read.ts'

/** A destination's mapping. One value alone stands for its first key. */
function destination<Shape extends z.ZodRawShape>(
  shape: Shape,
  usual: string,
  aliases: Record<string, string>,
) {
  const [key = ''] = Object.keys(shape)
  const targets = names().optional().describe(`The targets to upload. Default: ${usual}.`)
  return lenient(z.object({ ...shape, targets }), {
    aliases,
    reshape: (tree) =>
      tree.type === 'text' ? { type: 'map', at: tree.at, pairs: [{ key, at: tree.at, value: tree }] } : tree,
  })
}

const HOSTED = 'bundle and packwiz'

/** Naming a site here makes `lock` look every file up on it. Values are checked by `publish`, which alone needs them. */
export const publishSchema = z
  .object({
    modrinth: destination(
      { project: z.string().optional().describe("The project's slug or id.") },
      'mrpack',
      { id: 'project', slug: 'project' },
    ),
    curseforge: destination(
      { project: z.string().optional().describe("The project's numeric id.") },
      'curseforge and server',
      { id: 'project' },
    ),
    github: destination(
      {
        repository: z.string().optional().describe('owner/name. Default: that of the workflow.'),
        tag: z
          .string()
          .optional()
          .describe("The release's tag. Default: that of the workflow, or v${VERSION}."),
      },
      'all but the bundle and the -full archives',
      { repo: 'repository', project: 'repository' },
    ).nullable(),
    s3: destination({ url: z.string().optional().describe('s3://bucket/prefix') }, HOSTED, {
      address: 'url',
    }),
    folder: destination(
      { path: localPath().optional().describe('A folder that a web server hosts.') },
      HOSTED,
      { location: 'path' },
    ),
  })
  .partial()
  .describe('Where `packwright publish` uploads the artifacts.')

export type PublishSettings = z.infer<typeof publishSchema>
