import { posix } from 'node:path'
import { parseEntryName } from '../definition/entries.ts'
import type { EntryOptions } from '../definition/entry-schema.ts'
import { type Entry, keyOf } from '../definition/types.ts'
import { identitiesOf, type LockEntry } from '../lock/types.ts'
import { sortBy, withoutUndefined } from '../support/collections.ts'
import type { Reporter } from '../support/reporter.ts'
import { decodeSegment } from '../support/urls.ts'
import type { Found } from './look-up.ts'
import { pinOf } from './pins.ts'
import { sideOptions } from './sides.ts'
import { slugOfFile, toSlug } from './slugs.ts'

/** An entry of the new definition, with its pin. */
export interface Listing extends Entry {
  pin: LockEntry
  /** The pack leaves its release open, so there is nothing to lock yet. */
  open: boolean
  /** The absolute path of its bytes, when the pack holds them. */
  file?: string
}

/** Makes entries, sorted by key. Each gets only the options that it needs to come out as it was. */
export function toListings(found: Found[], reporter: Reporter): Listing[] {
  const [keys, projects] = [new Set<string>(), new Set<string>()]
  // Those that are switched off come last, so that a project's name goes to the file in use.
  const ordered = sortBy(found, ({ item }) => `${isOff(item) ? 1 : 0}${item.path ?? ''}`)
  const listings = ordered.map((given) => {
    const identities = identitiesOf(pinFor(given, '')).map((identity) => `${given.kind.name}/${identity}`)
    const isRepeat = given.item.site !== undefined && identities.some((identity) => projects.has(identity))
    for (const identity of identities) projects.add(identity)
    const one = isRepeat ? asRepeat(given, reporter) : given
    const wanted = slugOf(given)
    let slug = wanted
    for (let serial = 2; keys.has(keyOf({ kind: one.kind.name, slug })); serial++)
      slug = `${wanted}-${serial}`
    keys.add(keyOf({ kind: one.kind.name, slug }))
    return toListing(one, slug)
  })
  return sortBy(listings, keyOf)
}

function toListing(found: Found, slug: string): Listing {
  const { item, kind, project, entry } = found
  const pin = pinFor(found, slug)
  const { project: id, release } = pin.ids[pin.source] ?? {}
  const disabled = isOff(item) || undefined
  const origin: EntryOptions = item.site
    ? {
        source: pin.source,
        id: slug === (project?.slug ?? item.site.slug) && (project || !item.site.project) ? undefined : id,
        // The lock forgets what is switched off.
        release: item.options?.release ?? (disabled && release),
      }
    : { [pin.source]: id, release: undefined }
  const filename = item.path && posix.basename(item.path)
  const folder = item.path && posix.dirname(item.path)
  const usualName =
    entry?.filename ?? (pin.url ? decodeSegment(posix.basename(new URL(pin.url).pathname)) : filename)
  const options = withoutUndefined({
    ...origin,
    ...sideOptions(item, kind, entry?.defaultEnv),
    ...withoutUndefined({ ...item.options, release: undefined }),
    filename: filename === usualName ? undefined : filename,
    into: folder === kind.folder ? undefined : folder,
    disabled,
  })
  return { kind: kind.name, slug, options, pin, open: Boolean(item.site && !release), file: item.file }
}

function pinFor({ item, kind, project, entry }: Found, slug: string): LockEntry {
  const site = item.site && { ...item.site, project: project?.id ?? item.site.project }
  const own = pinOf({ ...item, site }, kind.name, slug)
  if (entry) return { ...entry, slug }
  // Sides that the definition need not state must outlast the day on which the site is first asked.
  return { ...own, defaultEnv: site && !isOff(item) ? item.env : undefined }
}

/** One project is one entry, so its second file is named by its address or bytes. */
function asRepeat({ item, kind, ...known }: Found, reporter: Reporter): Found {
  if (item.url || item.file) return { kind, item: { ...item, site: undefined } }
  if (!isOff(item)) {
    reporter.warn({
      code: 'SAME_PROJECT',
      message: `The pack has a second file of ${slugOf({ item, kind, ...known })}, which is listed as disabled.`,
      hint: 'Remove the entry that is not needed.',
    })
  }
  return { ...known, kind, item: { ...item, options: { ...item.options, disabled: true } } }
}

function isOff({ env, options }: Found['item']): boolean {
  return Boolean(options?.disabled) || (env?.client === 'unsupported' && env.server === 'unsupported')
}

function slugOf({ item: { slug, path, site }, project }: Found): string {
  const name = project?.slug ?? site?.slug ?? slug ?? (path ? slugOfFile(path) : `project-${site?.project}`)
  return parseEntryName(name, { parseAddress: () => undefined })?.slug === name ? name : toSlug(name)
}
