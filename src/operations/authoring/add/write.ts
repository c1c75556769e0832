import { spell } from '../../../definition/edit-entries.ts'
import type { EntryOptions } from '../../../definition/entry-schema.ts'
import type { Listing } from '../../../definition/listings.ts'
import { type Definition, type Entry, keyOf } from '../../../definition/types.ts'
import type { Address, EntryEditor } from '../../../project/entry-editor.ts'
import { withoutUndefined } from '../../../support/collections.ts'
import { usageError } from '../../../support/errors.ts'
import { sameJson } from '../../../support/json.ts'
import type { Addition, AddResult } from './types.ts'

const ORIGIN = ['source', 'id', 'url', 'path'] as const
const SIDES = ['clientonly', 'serveronly', 'env'] as const

export interface Writing {
  editor: EntryEditor
  pack: Definition
  force: boolean
}

/** Lists an entry. One that is listed already is switched on and given the new options, and keeps its others. */
export function writeAddition(addition: Addition, writing: Writing): AddResult['added'][number]['outcome'] {
  const { editor, pack, force } = writing
  const address = { kind: addition.kind, slug: addition.slug, variant: pack.variant }
  const listing = editor.find(address)
  const inBase = pack.variant ? editor.find({ ...address, variant: undefined }) : undefined
  const wasExcluded = !listing && inBase !== undefined && editor.include(address)
  const old = listing ?? inBase
  if (!old) {
    editor.add(address, addition.options)
    return 'added'
  }
  if (!force) {
    refuseOtherOrigin(old, addition)
    refuseOtherAsset(old, addition)
  }
  const options = merged(old.options, addition.options)
  if (sameJson(options, old.options)) return wasExcluded ? 'added' : 'unchanged'
  if (listing) rewrite(address, listing, options, editor)
  else editor.add(address, options)
  return 'changed'
}

function refuseOtherOrigin(old: Entry, { options }: Addition): void {
  const isDirect = (asked: EntryOptions) => Boolean(asked.url ?? asked.path)
  const clashes = ORIGIN.some((key) => options[key] && old.options[key] && options[key] !== old.options[key])
  const movesFile = isDirect(options) && !(options.url ? old.options.url : old.options.path)
  if (!clashes && !movesFile && (isDirect(options) || !isDirect(old.options))) return
  const message = `${keyOf(old)} is listed already, from somewhere else.`
  throw usageError('ALREADY_LISTED', message, 'Add --force to replace it.', old.at)
}

/** A release's files are often separate plugins, so the author may want both. */
function refuseOtherAsset(old: Entry, { options: { asset }, identity = '' }: Addition): void {
  if (!asset || !old.options.asset || asset === old.options.asset) return
  const [, source, id = old.slug] = identity.match(/^([^:]+):(.+)$/) ?? []
  const second = `${source ? `${source}:` : ''}NAME: { id: "${id}", asset: ${JSON.stringify(asset)} }`
  throw usageError(
    'ALREADY_LISTED',
    `${keyOf(old)} is listed already, for the file ${old.options.asset}.`,
    `Add --force to replace that. To have both, list \`${second}\` with a name of your choice.`,
    old.at,
  )
}

function merged(old: EntryOptions, asked: EntryOptions): EntryOptions {
  const names = (keys: readonly (keyof EntryOptions)[], options: EntryOptions) =>
    keys.some((key) => options[key] !== undefined)
  const isDirect = names(['url', 'path'], old) || names(['url', 'path'], asked)
  const moves = isDirect || (asked.source !== undefined && asked.source !== (old.source ?? asked.source))
  const dropped: string[] = [
    'disabled',
    ...(moves ? [...ORIGIN, 'release'] : []),
    ...(names(SIDES, asked) ? SIDES : []),
  ]
  return withoutUndefined({
    ...Object.fromEntries(Object.entries(old).filter(([key]) => !dropped.includes(key))),
    ...asked,
  })
}

function rewrite(address: Address, listing: Listing, options: EntryOptions, editor: EntryEditor): void {
  const [before, after] = [spell(listing.slug, listing.options), spell(listing.slug, options)]
  const wanted: Record<string, unknown> = after.options
  const had: Record<string, unknown> = before.options
  for (const key of Object.keys({ ...wanted, ...had })) {
    if (!sameJson(had[key], wanted[key])) editor.set(address, key, wanted[key])
  }
  if (before.name === after.name && had.id === wanted.id) return
  editor.rename(address, after.name)
  if (wanted.id) editor.set(address, 'id', wanted.id)
  for (const key of ['source', 'curseforgeid', 'release', 'version']) editor.set(address, key, undefined)
}
