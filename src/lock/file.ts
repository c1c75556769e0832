import * as z from 'zod'
import { parseTypedJson, readLoosely } from '../definition/loose.ts'
import { keyOf } from '../definition/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { refuseNewerFormat } from '../support/errors.ts'
import { sameJson, sortedJson } from '../support/json.ts'
import { encodeLike } from '../support/text.ts'
import { conflictSides, mergeLocks } from './conflicts.ts'
import { LOCK_VERSION, lockSchema } from './schema.ts'
import type { Lock, Resolution } from './types.ts'

const HINT = 'Restore it from git, or delete it and run `packwright lock`.'

/** `packmaker.yml` is locked in `packmaker.lock.json`. */
export function lockPathOf(definitionPath: string): string {
  return `${definitionPath.replace(/\.[^./\\]*$/, '')}.lock.json`
}

export function serializeLock({ variants = {}, ...base }: Lock): string {
  const inBase = indexBy(base.entries, keyOf)
  const differences = mapValues(variants, (variant) => {
    const kept = new Set(variant.entries.map(keyOf))
    const without = [...inBase.keys()].filter((key) => !kept.has(key))
    const entries = variant.entries.filter((entry) => !sameJson(entry, inBase.get(keyOf(entry))))
    return { ...variant, entries, without: without.length > 0 ? without : undefined }
  })
  return `${sortedJson({ lockVersion: LOCK_VERSION, ...base, variants: differences })}\n`
}

/** The bytes to write at `path`, in the encoding and with the line ends of the lock that is there. */
export function encodeLock(lock: Lock, path: string): Buffer {
  return encodeLike(path, serializeLock(lock))
}

/** A lock with git's conflict markers is read as the union of both sides, and is `conflicted`. */
export function parseLock(text: string, name: string): { lock: Lock; conflicted: boolean } {
  const sides = conflictSides(text)
  if (!sides) return { lock: parseClean(text, name), conflicted: false }
  const merged = mergeLocks(parseClean(sides.ours, name), parseClean(sides.theirs, name))
  return { lock: { ...merged, salvaged: sides.salvaged }, conflicted: true }
}

function parseClean(text: string, name: string): Lock {
  const data = parseTypedJson(text, name, HINT)
  const { lockVersion } = readLoosely(z.object({ lockVersion: z.number() }), data, name, HINT)
  refuseNewerFormat(name, lockVersion, LOCK_VERSION)
  const { lockVersion: _, variants = {}, ...base } = readLoosely(lockSchema, data, name, HINT)
  const whole = mapValues(variants, ({ without = [], ...variant }): Resolution => {
    const entries = indexBy([...base.entries, ...variant.entries], keyOf)
    for (const key of without) entries.delete(key)
    return { ...variant, entries: sortBy(entries.values(), keyOf) }
  })
  return { ...base, variants: whole }
}

/** Undefined for an empty record. */
function mapValues<T, R>(record: Record<string, T>, map: (value: T) => R): Record<string, R> | undefined {
  const pairs = Object.entries(record).map(([key, value]) => [key, map(value)])
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined
}
