import { RELEASE_TYPES, type ReleaseType } from '../../definition/fields.ts'
import { unique } from '../../support/collections.ts'
import { cleanHashes } from '../../support/hashes.ts'
import { isHttpUrl } from '../../support/urls.ts'
import type { Dependency, Project, Release } from '../types.ts'
import type { ApiFile, ApiMod, IndexRow } from './api.ts'

/** `segment` is the class's name in page addresses. */
export const CLASSES = [
  { kind: 'mod', id: 6, segment: 'mc-mods' },
  { kind: 'resourcepack', id: 12, segment: 'texture-packs' },
  { kind: 'shader', id: 6552, segment: 'shaders' },
  { kind: 'datapack', id: 6945, segment: 'data-packs' },
  { kind: 'plugin', id: 5, segment: 'bukkit-plugins' },
  { kind: 'modpack', id: 4471, segment: 'modpacks' },
]

/** By `modLoaderType`, in which 0 means any. */
export const LOADER_TAGS = [undefined, 'forge', 'cauldron', 'liteloader', 'fabric', 'quilt', 'neoforge']

const RELATIONS: Record<number, Dependency['type']> = { 3: 'required', 5: 'incompatible' }
const SHA1 = 1

export function classOf(kind: string | undefined): number | undefined {
  return CLASSES.find((candidate) => candidate.kind === kind)?.id
}

export function toProject(mod: ApiMod): Project {
  const rows = mod.latestFilesIndexes ?? []
  return {
    id: String(mod.id),
    slug: mod.slug,
    name: mod.name,
    kind: CLASSES.find(({ id }) => id === mod.classId)?.kind,
    summary: mod.summary ?? undefined,
    page: mod.links?.websiteUrl || undefined,
    authors: mod.authors?.map((author) => author.name),
    downloads: mod.downloadCount ?? undefined,
    gameVersions: unique(rows.map((row) => row.gameVersion)).reverse(),
    data: rows,
  }
}

/** The newest file for each game version, release type and loader. */
export function indexOf(project: Project): IndexRow[] {
  return (project.data ?? []) as IndexRow[]
}

export function releaseTypeOf({ releaseType }: { releaseType: number }): ReleaseType {
  return RELEASE_TYPES[releaseType - 1] ?? 'alpha'
}

/** A manifest that lists any other file fails review. */
export function isUsable(file: ApiFile): boolean {
  return file.isAvailable !== false && !file.isServerPack
}

export function toRelease(file: ApiFile): Release {
  const tags = file.gameVersions ?? []
  const name = file.displayName ?? file.fileName
  const hashes = cleanHashes({ sha1: file.hashes?.find((hash) => hash.algo === SHA1)?.value })
  // A mod tagged only Server is still needed for single-player.
  const clientOnly = tags.includes('Client') && !tags.includes('Server')
  return {
    id: String(file.id),
    projectId: String(file.modId),
    name,
    version: name,
    type: releaseTypeOf(file),
    published: file.fileDate,
    gameVersions: tags.filter((tag) => /^\d/.test(tag)),
    loaders: tags
      .map((tag) => tag.toLowerCase())
      .filter((tag) => tag === 'rift' || LOADER_TAGS.includes(tag)),
    env: clientOnly ? { client: 'required', server: 'unsupported' } : undefined,
    files: [
      {
        filename: file.fileName,
        size: file.fileLength ?? undefined,
        hashes,
        restricted: !file.downloadUrl || undefined,
      },
    ],
    dependencies: (file.dependencies ?? []).flatMap(({ modId, relationType }) => {
      const type = RELATIONS[relationType]
      return type ? { type, project: String(modId) } : []
    }),
  }
}

/** The service escapes file names only sometimes: keep what is escaped, and escape the rest. */
export function downloadUrlOf({ downloadUrl }: ApiFile): string | undefined {
  if (!downloadUrl || !isHttpUrl(downloadUrl)) return undefined
  return downloadUrl.replace(/[^/]*$/, (name) =>
    name.replace(/%[0-9a-f]{2}|./giu, (part) => (part.length === 3 ? part : encodeURIComponent(part))),
  )
}
