import { basename, join } from 'node:path'
import type { Context } from '../../context/context.ts'
import { definitionText } from '../../importers/definition-text.ts'
import { listItems, openDraft, resolvingFor } from '../../importers/entries.ts'
import { completeFacts } from '../../importers/facts.ts'
import type { Listing } from '../../importers/listing.ts'
import { withLocalItems } from '../../importers/local-items.ts'
import { readOrigin } from '../../importers/origin.ts'
import type { LooseFile } from '../../importers/types.ts'
import { lockPathOf, serializeLock } from '../../lock/file.ts'
import type { Lock } from '../../lock/types.ts'
import { type Project, resolverOf } from '../../project/project.ts'
import { adoptPins } from '../../resolve/adopt.ts'
import { resolveLock } from '../../resolve/resolve.ts'
import { mapPooled } from '../../support/collections.ts'
import { PackwrightError } from '../../support/errors.ts'
import { readChunks } from '../../support/hashes.ts'
import { describePack, withAnswers } from './answers.ts'
import { type Destination, EMPTY_OVERRIDES, type Plan, SCHEMA_FILE } from './new-pack.ts'
import type { PackAnswers } from './types.ts'
import { type NewFile, writeFile } from './write.ts'

const LAYERS = { both: 'overrides', client: 'client-overrides', server: 'server-overrides' } as const

/** Plans the project that builds the same pack as `origin`. It is tried out in the scratch folder. */
export async function importPack(
  origin: string,
  answers: PackAnswers,
  { folder, definition, scratch }: Destination,
  context: Context,
): Promise<Plan> {
  const trial = {
    ...context,
    root: join(scratch, 'project'),
    options: { ...context.options, files: [definition] },
  }
  const resolver = await resolvingFor({}, context)
  const wanted = withAnswers({}, { mcVersion: answers.mcVersion, modloader: answers.modloader })
  const foreign = await readOrigin(origin, { resolver, scratch: join(scratch, 'unpacked'), wanted })
  const facts = completeFacts(
    foreign,
    withAnswers(foreign.facts, answers),
    answers.modloader !== undefined,
    context,
  )
  facts.title ??= basename(folder)

  const resolving = await resolvingFor(facts, trial)
  const pathOf = ({ side, path }: LooseFile) => `${LAYERS[side]}/${path}`
  const staysInPlace = (file: LooseFile) => file.file === join(folder, pathOf(file))
  const pack = await withLocalItems(foreign, resolving.kinds, context.store, staysInPlace)
  const entries = await listItems(pack.items, resolving)
  const icon = pack.icon && 'icon.png'
  const text = definitionText({
    ...facts,
    entries,
    icon,
    schema: SCHEMA_FILE,
    locations: locationsOf(pack.files),
  })

  const ownFiles = entries.flatMap(({ options: { path }, file }): NewFile[] => (path ? [{ path, file }] : []))
  await mapPooled(ownFiles, 4, (file) => writeFile(file, trial.root, context.signal))
  const lock = await lockOf(entries, await openDraft(text, trial))
  await keepInStore(entries, context)
  return {
    pack: describePack(facts),
    imported: {
      format: pack.format,
      entries: entries.map(({ slug, kind, options, pin: { source, version } }) => ({
        ...{ slug, kind, source, version },
        disabled: options.disabled ?? false,
      })),
      overrides: pack.files.length,
      leftOut: pack.leftOut ?? [],
    },
    files: [
      ...ownFiles,
      ...pack.files.map((file) => ({ ...file, path: pathOf(file) })),
      ...(pack.files.some(({ side }) => side === 'both') ? [] : [EMPTY_OVERRIDES]),
      ...(icon ? [{ path: icon, file: pack.icon }] : []),
      { path: lockPathOf(definition), data: serializeLock(lock) },
      { path: definition, data: text },
    ],
  }
}

function locationsOf(files: LooseFile[]): object[] {
  return Object.entries(LAYERS).flatMap(([side, location]) => {
    const own = files.filter((file) => file.side === side)
    if (own.length === 0 && side !== 'both') return []
    const [preserve, template] = (['preserve', 'template'] as const).map((flag) => {
      const paths = own.filter((file) => file[flag]).map(({ path }) => path)
      return paths.length > 0 ? paths.sort() : undefined
    })
    return { location, clientonly: side === 'client', serveronly: side === 'server', preserve, template }
  })
}

/** The imported pins, with the runtime's details and any open entry if the sites can give them now. */
async function lockOf(listings: Listing[], project: Project): Promise<Lock> {
  const { definition, context } = project
  const resolver = resolverOf(project)
  const pinned = listings.filter(({ open, options }) => !open && !options.disabled)
  const adopted = adoptPins(definition, { entries: pinned.map(({ pin }) => pin) }, resolver)
  // What the sites did not answer for a moment ago, they will not answer for now.
  if (context.options.offline || pinned.some(({ pin, options }) => pin.incomplete && options.source))
    return adopted
  try {
    return await resolveLock(definition, adopted, resolver)
  } catch (error) {
    if (!(error instanceof PackwrightError)) throw error
    const hint = `${error.hint ?? ''} Then run \`packwright lock\`.`.trim()
    context.reporter.warn({
      code: 'INCOMPLETE_LOCK',
      message: `The lock is not complete: ${error.message}`,
      hint,
    })
    return adopted
  }
}

/** Bytes that are at hand need no download, which some authors do not allow to tools. */
async function keepInStore(listings: Listing[], { store, options, signal }: Context): Promise<void> {
  await mapPooled(options.dryRun ? [] : listings, 4, async ({ file, pin, options: { path } }) => {
    if (file && !path && !(await store.find(pin.hashes))) await store.add(readChunks(file, signal))
  })
}
