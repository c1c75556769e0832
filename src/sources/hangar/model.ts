import { cleanHashes } from '../../support/hashes.ts'
import { externalFile } from '../external.ts'
import { typeInName } from '../names.ts'
import type { Dependency, Project, Release, ReleaseFile, Source } from '../types.ts'
import type { ApiDependency, ApiDownload, ApiProject, ApiVersion } from './api.ts'

/** The one platform whose versions are the game's. Those of the proxies are their own. */
export const GAME_PLATFORM = 'PAPER'

const PLATFORMS = new Map([
  ['paper', GAME_PLATFORM],
  ['folia', GAME_PLATFORM],
  ['velocity', 'VELOCITY'],
  ['waterfall', 'WATERFALL'],
])

/** The platform of the first loader tag that has one. */
export function platformOf(loaders: string[]): string | undefined {
  return loaders.flatMap((tag) => PLATFORMS.get(tag) ?? [])[0]
}

export function toProject({ id, name, namespace, description, stats, settings }: ApiProject): Project {
  const { owner, slug } = namespace
  const license = settings?.license?.name || settings?.license?.type
  return {
    id: String(id ?? slug),
    slug,
    name,
    kind: 'plugin',
    summary: description ?? undefined,
    page: `https://hangar.papermc.io/${encodeURIComponent(owner)}/${encodeURIComponent(slug)}`,
    authors: [owner],
    license: license && license !== 'Unspecified' ? license : undefined,
    downloads: stats?.downloads ?? undefined,
    data: settings?.tags?.includes('SUPPORTS_FOLIA'),
  }
}

/** A version has a file and dependencies for each platform, so it is one release for each. */
export function toReleases(version: ApiVersion, project: Project, sources: Source[]): Release[] {
  const { name, channel } = version
  const supportsFolia = project.data === true
  return Object.entries(version.downloads ?? {}).map(([platform, download]) => ({
    id: `${name}/${platform}`,
    projectId: project.id,
    name,
    version: name,
    type: typeInName(channel.name) ?? (channel.flags?.includes('UNSTABLE') ? 'beta' : 'release'),
    published: version.createdAt ?? undefined,
    gameVersions:
      platform === GAME_PLATFORM ? version.platformDependencies?.[platform]?.toSorted() : undefined,
    loaders: [platform.toLowerCase(), ...(platform === GAME_PLATFORM && supportsFolia ? ['folia'] : [])],
    files: filesOf(download, `${project.slug}-${name}.jar`, sources),
    dependencies: (version.pluginDependencies?.[platform] ?? [])
      .filter(({ required }) => required)
      .map(toDependency),
  }))
}

/** The version's name in a release's id. Any other text is given back as it is. */
export function versionNameOf(release: string): string {
  return release.replace(/\/[A-Z]+$/, '')
}

function filesOf(
  { fileInfo, downloadUrl, externalUrl }: ApiDownload,
  name: string,
  sources: Source[],
): ReleaseFile[] {
  if (!downloadUrl) return externalUrl ? [externalFile(externalUrl, name, sources)] : []
  const hashes = cleanHashes({ sha256: fileInfo?.sha256Hash })
  return [
    { filename: fileInfo?.name ?? name, url: downloadUrl, size: fileInfo?.sizeBytes ?? undefined, hashes },
  ]
}

function toDependency({ name, projectId, externalUrl }: ApiDependency): Dependency {
  // Without an address it is on Hangar, where its name is its slug.
  const project = projectId?.toString() ?? (externalUrl ? undefined : name)
  return { type: 'required', project: project ?? undefined, name: name ?? undefined }
}
