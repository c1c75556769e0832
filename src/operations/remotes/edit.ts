import { isAbsolute, resolve } from 'node:path'
import { withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { prependItem } from '../../definition/edit/prepend.ts'
import { locate, parseSource } from '../../definition/edit/source.ts'
import { removeIfUnused, removeValue, setValue } from '../../definition/edit.ts'
import { remoteProblem } from '../../definition/sections/remotes.ts'
import type { Definition } from '../../definition/types.ts'
import { type Draft, openDrafts, projectOf, saveDrafts } from '../../project/editing.ts'
import { openProject, type Project } from '../../project/project.ts'
import { DEFAULT_SOURCES } from '../../sources/index.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import { unique } from '../../support/collections.ts'
import { PackwrightError, type Problem, usageError } from '../../support/errors.ts'
import { relativePath } from '../../support/paths.ts'
import { listSome, suggest } from '../../support/words.ts'
import { type Remote, remotesOf } from './list.ts'

export interface RemoteAddOptions extends Options {
  name: string
  /** An address, or a path from the working folder. */
  location: string
  /** Also put it at the front of `sources:`. */
  first?: boolean
}

export interface RemoteRemoveOptions extends Options {
  name: string
}

export interface RemoteEditResult {
  remote: Remote
  /** The definition files that changed, or in a dry run would. */
  files: string[]
  warnings: Problem[]
}

/** Names a repository in the definition. The lock is left for `lock` to update. */
export function remoteAdd(options: RemoteAddOptions): Promise<RemoteEditResult> {
  return withContext(options, async (context) => {
    const { name } = options
    const problem = remoteProblem(name, options.location)
    if (problem)
      throw usageError('INVALID_REMOTE', problem, 'For example: packwright remote add team ../builds')
    const project = await openProject(context)
    const { remotes = {}, sources } = project.definition
    const location = locationIn(project, options.location)
    const drafts = openDrafts(project)
    if (!Object.hasOwn(remotes, name)) {
      const draft = deciding('remotes', drafts)
      draft.text = setValue(draft, ['remotes', name], location)
    } else if (remotes[name] !== location) {
      const hint = `Choose another name, or change its address under \`remotes:\`.`
      throw usageError('NAME_TAKEN', `There already is a remote named "${name}", at ${remotes[name]}.`, hint)
    }
    if (options.first && sources?.[0] !== name) putFirst(name, sources ?? [], deciding('sources', drafts))
    const edited = await projectOf(drafts, project)
    await warnIfUnreadable(name, edited)
    const files = saveDrafts(project, drafts)
    return { remote: remoteNamed(name, edited.definition), files, warnings: context.reporter.warnings() }
  })
}

/** Takes a repository out of `remotes:` and `sources:`, unless the pack could not do without it. */
export function remoteRemove(options: RemoteRemoveOptions): Promise<RemoteEditResult> {
  return withContext(options, async (context) => {
    const { name } = options
    const project = await openProject(context)
    const remote = remoteNamed(name, project.definition)
    const drafts = openDrafts(project)
    const draft = deciding('remotes', drafts)
    draft.text = removeValue(draft, ['remotes', name])
    draft.text = removeIfUnused(draft, ['remotes'])
    // An empty list would send every bare slug to the default site, where it may be another author's code.
    if (remote.priority && project.definition.sources?.length !== 1) {
      const listing = deciding('sources', drafts)
      listing.text = removeValue(listing, ['sources', remote.priority - 1])
    }
    refuseIfUsed(name, (await projectOf(drafts, project)).definition)
    return { remote, files: saveDrafts(project, drafts), warnings: context.reporter.warnings() }
  })
}

function remoteNamed(name: string, definition: Definition): Remote {
  const remotes = remotesOf(definition)
  const remote = remotes.find((candidate) => candidate.name === name)
  if (remote) return remote
  const names = remotes.map((known) => known.name)
  const hint = names.length > 0 ? suggest(name, names) : 'The definition has none.'
  throw usageError('UNKNOWN_REMOTE', `There is no remote "${name}".`, hint)
}

/** A later file replaces a key whole, so the last one that has it decides. */
function deciding(key: string, drafts: [Draft, ...Draft[]]): Draft {
  return drafts.findLast(({ text }) => locate(parseSource(text), [key]).rest.length === 0) ?? drafts[0]
}

function putFirst(name: string, sources: string[], draft: Draft): void {
  const others = sources.length > 0 ? sources.filter((source) => source !== name) : DEFAULT_SOURCES
  if (sources.includes(name)) draft.text = removeValue(draft, ['sources', sources.indexOf(name)])
  draft.text = prependItem(draft, ['sources'], name) ?? setValue(draft, ['sources'], [name, ...others])
}

function locationIn({ context, definition }: Project, given: string): string {
  if (given.includes('://') || given.startsWith('~') || isAbsolute(given))
    return given.replaceAll('\\', '/').replace(/(?<=.)\/+$/, '')
  return relativePath(definition.folder, resolve(context.root, given)) || '.'
}

/** Not an error, as the repository may be filled or uploaded later. */
async function warnIfUnreadable(name: string, { context }: Project): Promise<void> {
  try {
    await sourceNamed(name, context.sources).projects([], context)
  } catch (error) {
    if (!(error instanceof PackwrightError)) throw error
    if (error.code !== 'OFFLINE') for (const problem of error.problems) context.reporter.warn(problem)
  }
}

function refuseIfUsed(name: string, base: Definition): void {
  const users = [base, ...base.variants].flatMap(({ entries, sources = [] }) => [
    ...entries.filter(({ options }) => options.source === name).map(({ slug }) => slug),
    ...(sources.some((source) => source.toLowerCase() === name) ? ['`sources:`'] : []),
  ])
  if (users.length === 0) return
  const message = `The remote ${name} is still needed by ${listSome(unique(users))}.`
  throw usageError('REMOTE_IN_USE', message, 'Name another source there first.')
}
