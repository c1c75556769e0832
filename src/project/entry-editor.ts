import { appendItem } from '../definition/edit.ts'
import {
  addListing,
  removeItem,
  removeListing,
  removeOption,
  renameListing,
  setOption,
} from '../definition/edit-entries.ts'
import type { EntryOptions } from '../definition/entry-schema.ts'
import { itemsOf, type Listing, listingsOf, type Section, sectionsOf } from '../definition/listings.ts'
import { type Entry, keyOf } from '../definition/types.ts'
import { kindNamed } from '../resolve/wish.ts'
import { type Draft, openDrafts } from './editing.ts'
import { type Project, vocabularyOf } from './project.ts'

export type Named = Pick<Entry, 'kind' | 'slug'>

/** An entry of the base, or of the variant that it names. */
export type Address = Named & { variant?: string }

/** Edits the entries of a project, across its definition files and their variants. */
export interface EntryEditor {
  drafts: Draft[]
  /** The listing that counts at an address: the last. */
  find(address: Address): Listing | undefined
  /** The file that new entries go to: the first that has the base or the variant. */
  draftFor(variant: string | undefined): Draft
  add(address: Address, options: EntryOptions): void
  /** Removes every listing at the address. */
  remove(address: Address): void
  rename(address: Address, name: string): void
  /** Undefined removes the option. */
  set(address: Address, option: string, value: unknown): void
  /** Puts the entry on the variant's `remove:` list. */
  exclude(address: Address): void
  /** Takes it off that list, and tells whether it was there. */
  include(address: Address): boolean
}

export function openEntryEditor(project: Project): EntryEditor {
  const drafts = openDrafts(project)
  const vocabulary = vocabularyOf(project.catalog)
  const sectionIn = (draft: Draft, variant: string | undefined) =>
    sectionsOf(draft).findLast((section) => section.variant === variant)
  const draftFor = (variant: string | undefined) =>
    drafts.find((draft) => sectionIn(draft, variant)) ?? drafts[0]
  const listIn = (draft: Draft, { kind, variant }: Address) =>
    (sectionIn(draft, variant) as Section).at(kindNamed(kind, vocabulary.kinds).key)

  function locate(address: Address): { draft: Draft; listing: Listing } | undefined {
    return drafts
      .flatMap((draft) => listingsOf(draft, vocabulary).map((listing) => ({ draft, listing })))
      .findLast(({ listing }) => listing.variant === address.variant && keyOf(listing) === keyOf(address))
  }

  function change(address: Address, edit: (draft: Draft, listing: Listing) => string): boolean {
    const found = locate(address)
    if (found) found.draft.text = edit(found.draft, found.listing)
    return found !== undefined
  }

  function include(address: Address): boolean {
    const names = [address.slug.toLowerCase(), keyOf(address)]
    for (const draft of drafts) {
      const list = sectionIn(draft, address.variant)?.at('remove')
      const item = (list ? itemsOf(list) : []).find(
        ({ tree }) => tree.type === 'text' && names.includes(tree.text.toLowerCase().replace(/^[\w-]+:/, '')),
      )
      if (!list || !item) continue
      draft.text = removeItem(draft, list.path, item.path)
      include(address)
      return true
    }
    return false
  }

  return {
    drafts,
    draftFor,
    include,
    find: (address) => locate(address)?.listing,
    add(address, options) {
      const draft = draftFor(address.variant)
      draft.text = addListing(draft, listIn(draft, address), address.slug, options)
    },
    remove(address) {
      while (change(address, removeListing));
    },
    rename: (address, name) => void change(address, (draft, listing) => renameListing(draft, listing, name)),
    set(address, option, value) {
      change(address, (draft, listing) =>
        value === undefined
          ? removeOption(draft, listIn(draft, address), listing, option)
          : setOption(draft, listing, option, value),
      )
    },
    exclude(address) {
      const draft = draftFor(address.variant)
      const namesakes = project.definition.entries.filter(({ slug }) => slug === address.slug)
      const { path } = (sectionIn(draft, address.variant) as Section).at('remove')
      draft.text = appendItem(draft, path, namesakes.length > 1 ? keyOf(address) : address.slug)
    },
  }
}
