import { changesAsMarkdown } from '../changes/markdown.ts'
import type { Project } from '../project/project.ts'
import { codeOf } from '../support/errors.ts'
import { changesOf, compare } from './compare.ts'
import { previousTag } from './git.ts'
import { readWorkingTree } from './projects.ts'
import { readRef } from './read.ts'

/** Markdown on what changed in one pack since the previous tag. Undefined for a first release. */
export async function releaseNotes(project: Project, variant?: string): Promise<string | undefined> {
  const tag = await previousTag(project.context)
  if (!tag) return undefined
  const old = await readRef(tag, project, variant).catch((error) => {
    if (codeOf(error) !== 'NO_LOCK') throw error
  })
  if (!old) return undefined
  const comparison = compare(old, await readWorkingTree(project, variant))
  return changesAsMarkdown(changesOf(comparison, project.catalog.sources))
}
