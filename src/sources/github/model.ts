import { cleanHashes } from '../../support/hashes.ts'
import { isForDevelopers, typeByFlag } from '../names.ts'
import type { Page } from '../paging.ts'
import type { Project, Release, Wish } from '../types.ts'
import type { ApiAsset, ApiRelease, ApiRepository } from './api.ts'

interface Known {
  isPrivate: boolean
  /** Kept from the lookup, as GitHub allows few requests. */
  firstPage?: Page<ApiRelease>
}

export function knownOf({ data }: Project): Known {
  return data as Known
}

export function toProject(repo: string, details?: ApiRepository, firstPage?: Page<ApiRelease>): Project {
  const slug = details?.full_name ?? repo
  const [owner = '', name = ''] = slug.split('/')
  const license = details?.license?.spdx_id
  return {
    id: repo,
    slug,
    name,
    summary: details?.description ?? undefined,
    page: `https://github.com/${slug}`,
    authors: [owner],
    license: license && license !== 'NOASSERTION' ? license : undefined,
    data: { isPrivate: details?.private ?? false, firstPage } satisfies Known,
  }
}

export function toReleases(listed: ApiRelease[], project: Project, wish: Wish | undefined): Release[] {
  return listed
    .filter(({ draft }) => !draft)
    .map(({ tag_name: tag, name, prerelease, published_at, assets }) => ({
      id: tag,
      projectId: project.id,
      name: name || tag,
      version: tag,
      type: typeByFlag(prerelease, tag),
      published: published_at ?? undefined,
      loaders: [],
      files: assets
        .filter((asset) => (asset.state ?? 'uploaded') === 'uploaded' && isCandidate(asset, wish))
        .map(({ name: filename, size, digest, browser_download_url: url }) => ({
          filename,
          size: size ?? undefined,
          hashes: cleanHashes({ sha256: digest?.match(/^sha256:(.*)/)?.[1] }),
          url: knownOf(project).isPrivate ? undefined : url,
        })),
      noMainFile: true,
      dependencies: [],
    }))
}

/** Source jars, checksums and the like count only when the entry asks for such a file. */
function isCandidate({ name }: ApiAsset, { asset, pin, extension = '' }: Partial<Wish> = {}): boolean {
  if (name === pin) return true
  if (isForDevelopers(name)) return isForDevelopers(asset ?? '')
  return /\.\w+$/.test(asset ?? '') || name.toLowerCase().endsWith(extension)
}
