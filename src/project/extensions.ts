import { pathToFileURL } from 'node:url'
import * as z from 'zod'
import { BUILT_IN_KINDS, type Kind } from '../definition/kinds.ts'
import type { Expandable } from '../definition/types.ts'
import { BUILT_IN_SOURCES } from '../sources/index.ts'
import type { Source } from '../sources/types.ts'
import { messageOf, usageError } from '../support/errors.ts'
import { importModule } from '../support/import-module.ts'
import { describeIssues } from '../support/json.ts'
import { isSafePath, relativePath } from '../support/paths.ts'
import { BUILT_IN_TARGETS } from '../targets/index.ts'
import type { Target } from '../targets/types.ts'

/** The default export of a module named in `extensions:`. */
export interface Extension {
  targets?: Target[]
  sources?: Source[]
  kinds?: Kind[]
}

/** Everything that a project can name: the built-ins, then what its extensions add. */
export type Catalog = Required<Extension>

export const BUILT_INS: Catalog = {
  targets: BUILT_IN_TARGETS,
  sources: BUILT_IN_SOURCES,
  kinds: BUILT_IN_KINDS,
}

const name = z.string().regex(/^[a-z][a-z0-9-]*$/, 'must be lower-case letters, digits and dashes')
const folder = z.string().refine(isSafePath, 'must be inside the game folder')
const method = z.custom((value) => typeof value === 'function', 'must be a function')

const extensionSchema = z
  .object({
    targets: z.array(z.object({ name, layout: method })),
    sources: z.array(z.object({ name, projects: method, releases: method, folder: folder.optional() })),
    kinds: z.array(z.object({ name, key: name, folder })),
  })
  .partial()
  .refine((extension) => Object.keys(extension).length > 0, 'it exports no targets, sources or kinds')

export async function loadCatalog(modules: Expandable[], root: string): Promise<Catalog> {
  const catalog = {
    targets: [...BUILT_INS.targets],
    sources: [...BUILT_INS.sources],
    kinds: [...BUILT_INS.kinds],
  }
  for (const { text: path, at } of modules) {
    const refuse = (cause: string) =>
      usageError(
        'BAD_EXTENSION',
        `The extension ${relativePath(root, path)} cannot be used: ${cause}`,
        'docs/extensions.md shows what it has to export.',
        at,
      )
    const module = await importModule(pathToFileURL(path).href).catch((error) => {
      throw refuse(messageOf(error))
    })
    const extension: Extension = module.default ?? module
    const { error } = extensionSchema.safeParse(extension)
    if (error) throw refuse(describeIssues(error))
    for (const list of ['targets', 'sources', 'kinds'] as const) {
      const known: { name: string }[] = catalog[list]
      for (const added of extension[list] ?? []) {
        if (known.some((other) => other.name === added.name))
          throw refuse(`${list} already has "${added.name}".`)
        known.push(added)
      }
    }
  }
  return catalog
}
