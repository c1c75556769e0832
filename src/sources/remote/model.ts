import { posix } from 'node:path'
import { unique } from '../../support/collections.ts'
import { satisfies } from '../../support/ranges.ts'
import { envOf } from '../../support/sides.ts'
import type { Dependency, Project, Release, Wish } from '../types.ts'
import type { IndexedRelease } from './index-file.ts'

export function toProject(id: string, releases: IndexedRelease[]): Project {
  const [kind, otherKind] = unique(releases.map((release) => release.kind))
  return { id, slug: id.toLowerCase(), name: releases.at(-1)?.name ?? id, kind: otherKind ? undefined : kind }
}

export interface Surroundings {
  project: Project
  wish?: Wish
  /** The address of the file, for a repository that has addresses. */
  url?: string
  /** Whether the repository has a project. */
  has(slug: string): boolean
}

export function toRelease(indexed: IndexedRelease, { project, wish, url, has }: Surroundings): Release {
  const { file, version, type, size, hashes, loaders = [], minecraft, side, dependencies = [] } = indexed
  return {
    id: file,
    projectId: project.id,
    name: version,
    version,
    type,
    gameVersions: minecraft === undefined ? undefined : gameVersionsIn(minecraft, wish),
    loaders,
    env: side && envOf({ side }),
    files: [{ filename: posix.basename(file), size, hashes, url }],
    dependencies: dependencies.map(
      ({ slug, range }): Dependency =>
        has(slug)
          ? { type: 'required', project: slug.toLowerCase(), range }
          : { type: 'required', name: slug },
    ),
  }
}

/** A range has no list. When it holds none of the wished versions it stands for itself, for messages to show. */
function gameVersionsIn(range: string, wish: Wish | undefined): string[] {
  const wished = wish?.gameVersions.filter((game) => satisfies(game, range)) ?? []
  return wished.length > 0 ? wished : [range]
}
