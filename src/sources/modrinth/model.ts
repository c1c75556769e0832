import { RELEASE_TYPES } from '../../definition/fields.ts'
import { cleanHashes } from '../../support/hashes.ts'
import type { Env } from '../../support/sides.ts'
import type { Dependency, Project, Release } from '../types.ts'
import type { ApiProject, ApiVersion } from './api.ts'

const BOTH: Env = { client: 'required', server: 'required' }
const CLIENT: Env = { client: 'required', server: 'unsupported' }
const SERVER_OPTIONAL: Env = { client: 'required', server: 'optional' }

/** Single-player runs a server too, so only `dedicated_server_only` keeps a mod off the client. */
const ENVIRONMENTS = new Map<unknown, Env>([
  ['client_and_server', BOTH],
  ['client_only', CLIENT],
  ['client_only_server_optional', SERVER_OPTIONAL],
  ['singleplayer_only', CLIENT],
  ['server_only', BOTH],
  ['server_only_client_optional', BOTH],
  ['dedicated_server_only', { client: 'unsupported', server: 'required' }],
  ['client_or_server', BOTH],
  ['client_or_server_prefers_both', BOTH],
])

export function toProject(project: ApiProject): Project {
  const slug = project.slug ?? project.id
  const type = project.project_type ?? 'project'
  return {
    id: project.id,
    slug,
    name: project.title ?? slug,
    // Data packs and plugins call themselves mods too.
    kind: ['mod', 'project'].includes(type) ? undefined : type,
    summary: project.description ?? undefined,
    page: `https://modrinth.com/${encodeURIComponent(type)}/${encodeURIComponent(slug)}`,
    license: project.license?.id ?? undefined,
    downloads: project.downloads ?? undefined,
    env: projectEnv(project),
    gameVersions: project.game_versions ?? undefined,
    data: project.versions?.at(-1),
  }
}

/** The id of the version that was uploaded last. */
export function lastVersionOf(project: Project): string | undefined {
  return project.data as string | undefined
}

function projectEnv({ client_side, server_side }: ApiProject): Env {
  if (server_side === 'unsupported' && client_side !== 'unsupported') return CLIENT
  return client_side === 'required' && server_side === 'optional' ? SERVER_OPTIONAL : BOTH
}

export function toRelease(version: ApiVersion): Release {
  return {
    id: version.id,
    projectId: version.project_id,
    name: version.name ?? version.version_number,
    version: version.version_number,
    type: RELEASE_TYPES.find((type) => type === version.version_type) ?? 'alpha',
    published: version.date_published,
    gameVersions: version.game_versions ?? [],
    loaders: version.loaders ?? [],
    env: ENVIRONMENTS.get(version.environment),
    files: version.files
      .toSorted((a, b) => Number(b.primary ?? false) - Number(a.primary ?? false))
      .map(({ filename, url, size, hashes }) => ({
        filename,
        url,
        size: size ?? undefined,
        hashes: cleanHashes(hashes),
      })),
    dependencies: (version.dependencies ?? []).flatMap((dependency): Dependency[] => {
      const { dependency_type: type, project_id, version_id, file_name } = dependency
      if (type !== 'required' && type !== 'incompatible') return []
      return [
        {
          type,
          project: project_id ?? undefined,
          release: version_id ?? undefined,
          name: file_name ?? undefined,
        },
      ]
    }),
  }
}
