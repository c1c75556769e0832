import type { LockEntry } from '../lock/types.ts'
import type { Pack } from '../pack/types.ts'
import { releaseOf } from '../resolve/choose.ts'
import { ownVersionOf } from '../resolve/own-version.ts'
import { CONTENT_TYPES, generateManifestId, toSegment } from './ids.ts'
import type { BundleFile } from './manifest.ts'

export type EntryFacts = Omit<BundleFile, 'path' | 'sha512' | 'size' | 'side' | 'optionalOn'>

export function packId({ name, version, authors }: Pack): string {
  // A lone number counts, but not the digits of a word such as a commit's hash.
  const number = version.match(/\d+(\.\d+)+/) ?? version.match(/(?<![a-uw-z\d])\d+(?![a-z\d])/i)
  return idOf(number?.[0], authors[0], 'modpack', name)
}

/** What a manifest says about a file that is an entry of the lock. */
export function describeEntry(entry: LockEntry): EntryFacts {
  const { kind, slug, name, version, license, page, asked, requires = [] } = entry
  const type = CONTENT_TYPES.includes(kind) ? kind : 'addon'
  return {
    id: idOf(ownVersionOf(releaseOf(entry)), entry.source, type, slug),
    ...{ kind, slug, name, version, license, page },
    selected: asked?.selected,
    requires: requires.length > 0 ? requires.map((key) => key.slice(key.indexOf('/') + 1)) : undefined,
  }
}

function idOf(version: string | undefined, publisher = '', type: string, name: string): string {
  const orUnknown = (text: string) => toSegment(text) || 'unknown'
  return generateManifestId({ version, publisher: orUnknown(publisher), type, name: orUnknown(name) })
}
