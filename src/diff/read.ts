import type { Changes } from '../changes/types.ts'
import type { Pack } from '../pack/types.ts'
import type { Project } from '../project/project.ts'
import { about, usageError } from '../support/errors.ts'
import { changesOf, compare } from './compare.ts'
import { isReleaseFile, readReleaseFile } from './files.ts'
import { commitOf, missingHistory } from './git.ts'
import { readCommit } from './projects.ts'
import { snapshotOfPack } from './snapshot.ts'
import type { Snapshot } from './types.ts'

/** A file, or else a git ref. A release that lacks the variant is read as its base. */
export function readRelease(name: string, project: Project, variant?: string): Promise<Snapshot> {
  return isReleaseFile(name, project.context)
    ? readReleaseFile(name, project.context, variant)
    : readRef(name, project, variant)
}

export async function readRef(ref: string, project: Project, variant?: string): Promise<Snapshot> {
  const commit = await commitOf(ref, project.context)
  if (commit) return readCommit({ commit, ref }, project, variant)
  const hint = (await missingHistory(project.context)) ?? 'Check the path, or see the tags with `git tag`.'
  throw usageError('NO_SUCH_RELEASE', `"${ref}" is neither a file nor a git ref.`, hint)
}

/** How a pack that is being built differs from the release that `--since` names. */
export async function changesSince(since: string, pack: Pack, project: Project): Promise<Changes> {
  const old = await readRelease(since, project, pack.variant).catch((error) => {
    throw about('--since', error)
  })
  return changesOf(compare(old, snapshotOfPack(pack, pack.version)), project.catalog.sources)
}
