import { cleanHashes } from '../../support/hashes.ts'
import { conditionsOf } from '../../support/ranges.ts'
import { typeByFlag } from '../names.ts'
import type { Dependency, Project, Release } from '../types.ts'
import type { ApiPlugin, ApiRelease } from './catalogue.ts'

/** The id under which plugins depend on MCDR itself, and its name for pip. */
export const HOST = 'mcdreforged'

export function toProject({ plugin, meta, release, repository }: ApiPlugin): Project {
  const descriptions = meta?.description ?? {}
  const license = repository?.license?.spdx_id
  return {
    id: plugin.id,
    slug: plugin.id,
    name: meta?.name ?? plugin.id,
    kind: 'plugin',
    summary: descriptions.en_us ?? Object.values(descriptions)[0],
    page: `https://mcdreforged.com/en/plugin/${encodeURIComponent(plugin.id)}`,
    authors: plugin.authors ?? undefined,
    license: license && license !== 'NOASSERTION' ? license : undefined,
    downloads: release?.releases.reduce((sum, { asset }) => sum + (asset.download_count ?? 0), 0),
  }
}

export function toRelease(
  { tag_name, name, created_at, prerelease, asset, meta }: ApiRelease,
  projectId: string,
): Release {
  const { [HOST]: hostRange, ...plugins } = meta.dependencies ?? {}
  const requirements = [...(hostRange ? [hostRequirement(hostRange)] : []), ...(meta.requirements ?? [])]
  return {
    id: tag_name,
    projectId,
    name: name || meta.version,
    version: meta.version,
    type: typeByFlag(prerelease, meta.version),
    published: created_at ?? undefined,
    loaders: [],
    files: [
      {
        filename: asset.name,
        size: asset.size ?? undefined,
        hashes: cleanHashes({ sha256: asset.hash_sha256 }),
        url: asset.browser_download_url,
      },
    ],
    dependencies: Object.entries(plugins).map(
      ([project, range]): Dependency => ({
        type: 'required',
        project,
        range: range === '*' ? undefined : range,
      }),
    ),
    requirements: requirements.length > 0 ? requirements : undefined,
  }
}

/** A range of MCDR's versions as a line for pip, which knows neither `^` nor our pre-release suffixes. */
function hostRequirement(range: string): string {
  const conditions = conditionsOf(range) ?? []
  return HOST + conditions.map(({ operator, version }) => operator + version.replace(/[-+].*/, '')).join(',')
}
