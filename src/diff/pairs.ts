import { posix } from 'node:path'
import { keyOf } from '../definition/types.ts'
import { ownVersionOf } from '../resolve/own-version.ts'
import { groupBy } from '../support/collections.ts'
import { firstMismatch, sameBytes } from '../support/hashes.ts'
import { compareDotted } from '../support/versions.ts'
import { itemOfFile } from './snapshot.ts'
import type { Item, LocalFile, Pair } from './types.ts'

/** What can show that two items are one project, from the surest sign to the weakest. */
const SIGNS: ((item: Item) => string[])[] = [
  (item) => Object.values(item.hashes).map((hash) => `${hash} ${item.path}`),
  (item) => item.identities.map((identity) => `${item.kind} ${identity}`),
  (item) => Object.values(item.hashes),
  (item) => [keyOf(item)],
  (item) => [item.path],
]

/** Finds each old item among the new ones, even after it was renamed or moved to another site. */
export function pairItems(before: Item[], after: Item[]): Pair[] {
  const [gone, fresh] = [new Set(before), new Set(after)]
  const pairs: Pair[] = []
  const pairBy = (signsOf: (item: Item) => string[], fits = (_old: Item, _now: Item) => true) => {
    const signed = [...gone].flatMap((item) => signsOf(item).map((sign) => ({ sign, item })))
    const bySign = groupBy(signed, ({ sign }) => sign)
    for (const now of fresh) {
      const candidates = signsOf(now).flatMap((sign) => bySign.get(sign) ?? [])
      const old = candidates.find(({ item }) => gone.has(item) && fits(item, now))?.item
      if (!old) continue
      pairs.push({ old, now })
      gone.delete(old)
      fresh.delete(now)
    }
  }
  for (const signsOf of SIGNS) pairBy(signsOf)
  // A file's name is all there is to go by where one of the two has no ids.
  pairBy(
    (item) => [keyOf(itemOfFile(item))],
    (old, now) => old.identities.length === 0 || now.identities.length === 0,
  )
  return [...pairs, ...[...gone].map((old) => ({ old })), ...[...fresh].map((now) => ({ now }))]
}

/** Without a hash in common, as between a CurseForge entry and a bundle, the file's name decides. */
export function isSameFile(old: LocalFile, now: LocalFile): boolean {
  if (firstMismatch(old.hashes, now.hashes)) return false
  return sameBytes(old.hashes, now.hashes) || posix.basename(old.path) === posix.basename(now.path)
}

/** By the project's own number, and by date where that does not tell. */
export function isDowngrade(old: Item, now: Item, packGames: string[]): boolean {
  const [from, to] = [old, now].map(({ version, path, hashes, gameVersions = packGames }) =>
    ownVersionOf({ version, gameVersions, files: [{ filename: posix.basename(path), hashes }] }),
  )
  const order = from && to ? compareDotted(from, to) : 0
  return order > 0 || (order === 0 && Date.parse(old.published ?? '') > Date.parse(now.published ?? ''))
}
