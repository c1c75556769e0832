import type { Context } from '../context/context.ts'
import { parseCurseForgeManifest } from '../formats/curseforge.ts'
import { definitionPathsOf } from '../project/definition-files.ts'
import { openProject, type Project, resolverOf } from '../project/project.ts'
import { adoptPins } from '../resolve/adopt.ts'
import type { Resolving } from '../resolve/types.ts'
import { usageError } from '../support/errors.ts'
import { count, listSome } from '../support/words.ts'
import { curseforgePack } from './curseforge.ts'
import { type Draft, definitionText } from './definition-text.ts'
import { type Listing, toListings } from './listing.ts'
import { type Found, lookUp } from './look-up.ts'
import type { Item } from './types.ts'
import { waiveDependencies } from './waivers.ts'

/** A CurseForge manifest as a definition that pins every file itself, and so needs no lock. */
export async function curseforgeDefinition(
  manifest: string,
  name: string,
  context: Context,
): Promise<{ text: string; entries: number }> {
  const parsed = parseCurseForgeManifest(manifest, name)
  const { facts, items } = curseforgePack(parsed)
  const pinned = items.map((item) => ({ ...item, options: { ...item.options, release: item.site?.release } }))
  const entries = await listItems(pinned, await resolvingFor(facts, context))
  const locations = [{ location: parsed.overrides }]
  return { text: definitionText({ ...facts, entries, locations }), entries: entries.length }
}

/** The entries that give these items, and nothing else. */
export async function listItems(items: Item[], resolving: Resolving): Promise<Listing[]> {
  refusePasswords(items)
  const found = await lookUp(items, resolving)
  warnOfUnknowns(found, resolving.context)
  const listings = toListings(found, resolving.context.reporter)
  waiveDependencies(listings, resolving.context)
  return listings
}

/** Reads a definition that is not saved yet. */
export function openDraft(text: string, context: Context): Promise<Project> {
  const [path = ''] = definitionPathsOf(context)
  return openProject({ ...context, options: { ...context.options, files: [path] } }, new Map([[path, text]]))
}

/** What a lookup needs to know of the pack. Each kind has the folder that this pack gives it. */
export async function resolvingFor(draft: Draft, context: Context): Promise<Resolving> {
  const project = await openDraft(definitionText(draft), context)
  const { definition } = project
  const resolver = resolverOf(project)
  const { minecraft, loader, rules } = adoptPins(definition, { entries: [] }, resolver)
  const kinds = resolver.kinds.map((kind) => ({ ...kind, folder: definition.into[kind.name] ?? kind.folder }))
  return { ...resolver, kinds, definition, minecraft, loader, rules }
}

function refusePasswords(items: Item[]): void {
  const paths = items.flatMap(({ url, path }) =>
    url && (new URL(url).password || new URL(url).username) ? [path ?? ''] : [],
  )
  if (paths.length === 0) return
  const message = `The address of ${listSome(paths)} holds a password, which would end up in the project.`
  throw usageError('INVALID_ENTRY', message, 'Put the file itself into the pack, and import again.')
}

function warnOfUnknowns(found: Found[], { options, reporter }: Context): void {
  const kindless = found.filter(({ item, project }) => !item.path && !item.kind && !project?.kind)
  if (kindless.length > 0) {
    const names = kindless.map(({ item, project }) => project?.slug ?? `project-${item.site?.project}`)
    reporter.warn({
      code: 'UNKNOWN_KIND',
      message: `Listed as mods, although the pack does not say what they are: ${listSome(names, 3)}.`,
      hint: options.offline
        ? 'Import without --offline to get their names and kinds.'
        : 'Move them to another list, or give them `into:`.',
    })
  }
  const unasked = found.filter(({ item }) => options.offline && item.file)
  if (unasked.length > 0) {
    reporter.warn({
      code: 'NOT_IDENTIFIED',
      message: `${count(unasked.length, 'file is', 'files are')} copied into the project without being looked up.`,
      hint: 'Import without --offline to link the ones that the sites have.',
    })
  }
}
