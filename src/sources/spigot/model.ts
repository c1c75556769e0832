import { toFileName } from '../../support/paths.ts'
import { externalFile } from '../external.ts'
import { typeInName } from '../names.ts'
import type { Project, Release, ReleaseFile, Source } from '../types.ts'
import type { ApiResource, ApiVersion } from './api.ts'

/** The number in `9089` or `essentialsx.9089`. Names are not unique, so a name alone finds nothing. */
export function resourceIdOf(slug: string): string | undefined {
  return slug.match(/(?:^|\.)(\d+)$/)?.[1]
}

export function toProject(resource: ApiResource): Project {
  const { id, name, tag, downloads } = resource
  return {
    id: String(id),
    slug: `${shortName(resource).toLowerCase()}.${id}`,
    name,
    kind: 'plugin',
    summary: tag ?? undefined,
    page: `https://www.spigotmc.org/resources/${id}/`,
    downloads: downloads ?? undefined,
    data: resource,
  }
}

/** It has no game versions: `testedVersions` is about the whole resource, and rarely kept up to date. */
export function toRelease(version: ApiVersion, project: Project, sources: Source[]): Release {
  const name = version.name?.trim() || String(version.id)
  return {
    id: String(version.id),
    projectId: project.id,
    name,
    version: name,
    type: typeInName(name) ?? 'release',
    published: version.releaseDate ? new Date(version.releaseDate * 1000).toISOString() : undefined,
    loaders: ['spigot'],
    files: filesOf(project.data as ApiResource, { id: version.id, name }, sources),
    dependencies: [],
  }
}

/** A hosted file gets no address: the only dependable one serves other bytes after the next release. */
function filesOf(
  resource: ApiResource,
  version: { id: number; name: string },
  sources: Source[],
): ReleaseFile[] {
  const { type, externalUrl } = resource.file ?? {}
  const filename = toFileName(
    `${shortName(resource)}-${version.name}${type?.startsWith('.') ? type : '.jar'}`,
  )
  if (resource.premium) {
    const message = 'It is a premium resource, which only its buyers can download.'
    const hint = 'Download it yourself, and list it with path:.'
    return [{ filename, hashes: {}, unusable: { code: 'PREMIUM_RESOURCE', message, hint } }]
  }
  if (!externalUrl) return [{ filename, hashes: {} }]
  return version.id === resource.version?.id ? [externalFile(externalUrl, filename, sources)] : []
}

/** Titles are advertisements, such as `[1.8-1.21] Better Chat | Fast!`. This is `Better-Chat`. */
function shortName({ name }: ApiResource): string {
  const words = name.replace(/\[.*?\]|\(.*?\)/g, '|').match(/[a-z\d]+(?:[ _-][a-z\d]+){0,3}/i)
  return words?.[0].replaceAll(' ', '-') ?? 'resource'
}
