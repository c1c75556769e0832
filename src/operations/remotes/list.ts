import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import type { Definition } from '../../definition/types.ts'
import { openProject } from '../../project/project.ts'
import type { Problem } from '../../support/errors.ts'
import { isHttpUrl } from '../../support/urls.ts'

export interface Remote {
  name: string
  /** As the definition has it: an address, or a path from the definition's folder. */
  location: string
  type: 'site' | 'folder'
  /** Its place in `sources:`, from 1. Null when only `name:slug` reaches it. */
  priority: number | null
}

export interface RemoteListResult {
  remotes: Remote[]
  warnings: Problem[]
}

/** The definition's private repositories. None is read. */
export function remoteList(options: Options = {}): Promise<RemoteListResult> {
  return withContext(options, async (context) => {
    const { definition } = await openProject(context)
    return { remotes: remotesOf(definition), warnings: context.reporter.warnings() }
  })
}

export function remotesOf({ remotes = {}, sources = [] }: Definition): Remote[] {
  return Object.entries(remotes).map(([name, location]) => ({
    name,
    location,
    type: isHttpUrl(location) ? 'site' : 'folder',
    priority: sources.findIndex((source) => source.toLowerCase() === name) + 1 || null,
  }))
}
