import { keyOf } from '../../definition/types.ts'
import type { LockEntry } from '../../lock/types.ts'
import type { EntryFile } from '../../pack/types.ts'
import { groupBy, sortBy } from '../../support/collections.ts'

/** Every entry, by name. */
export function entryRows(files: EntryFile[]) {
  return byName(files).map(({ entry, size, side, optionalOn }) => ({
    anchor: anchorOf(entry),
    name: entry.name,
    slug: entry.slug,
    page: entry.page,
    version: entry.version,
    remarks: [entry.kind !== 'mod' && entry.kind, !entry.asked && 'library', optionalOn && 'optional'].filter(
      Boolean,
    ),
    side,
    releaseType: entry.releaseType ?? 'unknown',
    license: licenseName(entry.license),
    bytes: size,
  }))
}

/** The entries that the definition does not list. Each has one chain for each entry that requires it. */
export function libraryRows(files: EntryFile[]) {
  const edges = byName(files).flatMap(({ entry }) => (entry.requires ?? []).map((key) => ({ key, entry })))
  const byRequired = groupBy(edges, ({ key }) => key)
  const dependantsOf = (entry: LockEntry) => (byRequired.get(keyOf(entry)) ?? []).map((edge) => edge.entry)

  /** The shortest way from `start` up to an entry that is listed. */
  function chainFrom(start: LockEntry): LockEntry[] {
    const chains = new Map([[start, [start]]])
    for (const [entry, chain] of chains) {
      if (entry.asked) return chain
      for (const next of dependantsOf(entry)) if (!chains.has(next)) chains.set(next, [...chain, next])
    }
    return [start]
  }

  const link = (entry: LockEntry) => ({ name: entry.name, anchor: anchorOf(entry) })
  return byName(files)
    .filter(({ entry }) => !entry.asked)
    .map(({ entry, size }) => ({
      ...link(entry),
      bytes: size,
      chains: dependantsOf(entry).map((dependant) => chainFrom(dependant).map(link)),
    }))
}

export function anchorOf(entry: LockEntry): string {
  return keyOf(entry).replace(/[^a-z\d/-]/g, (character) => `_${character.charCodeAt(0)}_`)
}

/** `LicenseRef-All-Rights-Reserved` reads as "All Rights Reserved". */
export function licenseName(license: string | null | undefined): string | undefined {
  return license?.startsWith('LicenseRef-')
    ? license.slice('LicenseRef-'.length).replaceAll('-', ' ')
    : license || undefined
}

function byName(files: EntryFile[]): EntryFile[] {
  return sortBy(files, ({ entry }) => entry.name.toLowerCase())
}
