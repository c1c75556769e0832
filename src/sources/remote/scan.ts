import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Context } from '../../context/context.ts'
import { compareText, groupBy, mapPooled } from '../../support/collections.ts'
import type { Problem } from '../../support/errors.ts'
import { sameBytes } from '../../support/hashes.ts'
import { isSafePath } from '../../support/paths.ts'
import { compareVersions } from '../../support/ranges.ts'
import { isForDevelopers } from '../names.ts'
import { describeFile } from './describe.ts'
import { type IndexedRelease, readIndex } from './index-file.ts'

export interface Scan {
  /** By slug, then oldest first. */
  releases: IndexedRelease[]
  /** About files that were left out, or that do not describe themselves. */
  warnings: Problem[]
}

/** The releases in a folder and below. What its index says of an unchanged file stays, edits included. */
export async function scanFolder(folder: string, { store }: Context): Promise<Scan> {
  const indexed = groupBy(readIndex(folder) ?? [], ({ file }) => file)
  const scans = await mapPooled(archivesIn(folder), 4, async (file): Promise<Scan> => {
    const { size, ...hashes } = await store.localDigest(join(folder, file))
    const kept = (indexed.get(file) ?? []).filter((release) => sameBytes(release.hashes, hashes))
    if (kept.length > 0) return { releases: kept, warnings: [] }
    const { descriptions, warning } = await describeFile(join(folder, file), file)
    return {
      releases: descriptions.map((one) => ({ ...one, file, size, hashes })),
      warnings: warning ? [warning] : [],
    }
  })
  return {
    releases: scans
      .flatMap(({ releases }) => releases)
      .sort((a, b) => compareText(a.slug, b.slug) || compareVersions(a.version, b.version)),
    warnings: scans.flatMap(({ warnings }) => warnings),
  }
}

/** Sorted. Hidden names are passed over, and so are links to folders, which could loop. */
function archivesIn(root: string, folder = ''): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && isSafePath(name))
    .flatMap((item) => {
      const path = folder + item.name
      if (item.isDirectory()) return archivesIn(root, `${path}/`)
      const isArchive = /\.(jar|zip)$/i.test(path) && !isForDevelopers(path)
      return isArchive && statSync(join(root, path), { throwIfNoEntry: false })?.isFile() ? [path] : []
    })
    .sort()
}
