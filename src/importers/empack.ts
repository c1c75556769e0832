import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import * as z from 'zod'
import { readTree } from '../definition/read.ts'
import { parseTree } from '../definition/tree.ts'
import { withoutUndefined } from '../support/collections.ts'
import { throwProblems, usageError } from '../support/errors.ts'
import { requireSafePath } from '../support/paths.ts'
import { readPackwizTree } from './packwiz.ts'
import { findFile, layerOf, readManifest, type Tree } from './tree.ts'
import type { ForeignPack, Item, LooseFile } from './types.ts'

const PACK = 'pack/pack.toml'

const text = z.string().trim().optional()

const dependencySchema = z.object({
  ...{ status: text, title: text, project_id: text, version: text },
  ...{ path: text, sha256: text, source_url: text },
  platform: z.enum(['modrinth', 'curseforge', 'both']).optional(),
  type: z.enum(['mod', 'datapack', 'resourcepack', 'shader']).default('mod'),
})

const empackSchema = z.object({
  empack: z.object({
    ...{ name: text, author: text, version: text, minecraft_version: text },
    ...{ loader: text, loader_version: text, datapack_folder: text },
    acceptable_game_versions: z.array(z.string()).optional(),
    dependencies: z.record(z.string(), dependencySchema).default({}),
  }),
})

type Dependency = z.infer<typeof dependencySchema>

/** empack's Handlebars variables, by their names in our templates. */
const VARIABLES: Record<string, string> = {
  NAME: 'title',
  SAFE_NAME: 'name',
  AUTHOR: "authors | join: ', '",
  VERSION: 'version',
  MC_VERSION: 'minecraft_version',
  MODLOADER_NAME: 'loader',
  MODLOADER_VERSION: 'loader_version',
}

/** The targets generate their own launcher settings and scripts. */
const GENERATED = /^(instance\.cfg|mmc-pack\.json|install_pack\.sh)(\.template)?$/

/** `empack.yml` says what is wanted, and the packwiz tree in `pack/` which files that came to. */
export function readEmpackTree(tree: Tree, manifest: string): ForeignPack {
  const { data, problems, warnings } = readTree(
    parseTree(readManifest(tree, manifest), manifest),
    empackSchema,
  )
  throwProblems(
    'usage',
    problems.map((problem) => ({ ...problem, hint: 'Correct this line.' })),
  )
  for (const warning of warnings) tree.reporter.warn(warning)
  const { empack } = data as z.infer<typeof empackSchema>
  const pack = findFile(tree, PACK) ? readPackwizTree(tree, PACK) : { facts: {}, items: [], files: [] }
  const { facts, items }: Pick<ForeignPack, 'facts' | 'items'> = pack
  for (const [slug, dependency] of Object.entries(empack.dependencies))
    addDependency(items, slug, dependency, tree)
  const loader = empack.loader?.toLowerCase() ?? facts.loader?.name
  const loaderVersion =
    empack.loader_version ?? (loader === facts.loader?.name ? facts.loader?.version : undefined)
  const templates = [
    ...layerOf(tree, 'templates/common', 'both'),
    ...layerOf(tree, 'templates/client', 'client'),
    ...layerOf(tree, 'templates/server', 'server'),
  ]
  return {
    format: 'empack',
    facts: {
      ...facts,
      ...withoutUndefined({
        title: empack.name,
        author: empack.author,
        version: empack.version,
        minecraft: empack.minecraft_version,
        loader: loader ? { name: loader, version: loaderVersion } : undefined,
        gameVersions: empack.acceptable_game_versions,
        datapackFolder: empack.datapack_folder,
      }),
    },
    items,
    files: [
      ...pack.files.filter(({ file }) => !items.some((item) => item.file === file)),
      ...templates.filter(({ path }) => !GENERATED.test(path)).map(toTemplate),
    ],
    leftOut: templates.filter(({ path }) => GENERATED.test(path)).map(({ path }) => path),
  }
}

function addDependency(items: Item[], slug: string, dependency: Dependency, tree: Tree): void {
  const { title: name, type: kind, platform, project_id: project, version: release, path } = dependency
  if (path) {
    const file = findFile(tree, requireSafePath(path, slug))
    if (!file) throw usageError('NO_SUCH_FILE', `The pack lacks ${path}.`, `Restore it, or remove ${slug}.`)
    const place = path.startsWith('pack/') ? path.slice('pack/'.length) : undefined
    items.push({ slug, name, kind, file, path: place, hashes: {} })
    return
  }
  const synced = items.find((item) => (project ? item.site?.project === project : item.slug === slug))
  if (synced && [undefined, synced.site?.release].includes(release)) {
    Object.assign(synced, { kind, options: { ...synced.options, ...(release && { release }) } })
    return
  }
  if (synced) items.splice(items.indexOf(synced), 1)
  const site = { source: platform === 'curseforge' ? platform : 'modrinth', project, slug, release }
  items.push({ slug, name, kind, site, env: synced?.env, hashes: {}, options: { release } })
}

function toTemplate(file: LooseFile): LooseFile {
  const path = file.path.replace(/^\.?minecraft\/|\.template$/g, '')
  const bytes = readFileSync(file.file)
  const written = isUtf8(bytes) ? bytes.toString() : ''
  const data = written.replace(/\{\{\s*([A-Z_]+)\s*\}\}/g, (tag, name) =>
    VARIABLES[name] ? `{{ ${VARIABLES[name]} }}` : tag,
  )
  return data === written ? { ...file, path } : { ...file, path, data, template: true }
}
