import type { EntryOptions } from '../definition/entry-schema.ts'
import { type Definition, enabledEntries, keyOf } from '../definition/types.ts'
import { type Lock, type Resolution, resolutionOf } from '../lock/types.ts'
import type { SourceContext } from '../sources/types.ts'
import { indexBy } from '../support/collections.ts'
import { allOrErrors, codeOf } from '../support/errors.ts'
import { sameJson } from '../support/json.ts'
import { isUnchanged } from './keep.ts'
import { rulesOf } from './rules.ts'
import { askedRuntime } from './runtime.ts'

/** How the definition differs from what was locked, a sentence each. Needs no network. */
export async function staleness(
  definition: Definition,
  lock: Lock,
  context: SourceContext,
): Promise<string[]> {
  const base = await packStaleness(definition, lock, context)
  const reasons = [...base]
  for (const variant of definition.variants) {
    const locked = resolutionOf(lock, variant.variant)
    const own = locked ? await packStaleness(variant, locked, context) : ['is not in the lock']
    reasons.push(
      ...own
        .filter((reason) => !base.includes(reason))
        .map((reason) => `variant ${variant.variant}: ${reason}`),
    )
  }
  const gone = Object.keys(lock.variants ?? {}).filter(
    (name) => !definition.variants.some(({ variant }) => variant === name),
  )
  return [...reasons, ...gone.map((name) => `variant ${name} was removed`)]
}

async function packStaleness(
  definition: Definition,
  locked: Resolution,
  context: SourceContext,
): Promise<string[]> {
  const asked = askedRuntime(definition, context.env)
  const loaderText = (loader?: { name: string; asked: string }) => loader && `${loader.name} ${loader.asked}`
  return [
    ...differences(
      { minecraft: locked.minecraft.asked, loader: loaderText(locked.loader), ...locked.rules },
      {
        minecraft: asked.minecraft,
        loader: loaderText(asked.loader),
        ...rulesOf(definition, context.sources),
      },
    ),
    ...(await entryStaleness(definition, locked, context)),
  ]
}

async function entryStaleness(
  definition: Definition,
  { entries }: Resolution,
  context: SourceContext,
): Promise<string[]> {
  const pins = indexBy(entries, keyOf)
  const wasAsked = new Map<string, EntryOptions>(
    entries.flatMap((entry) =>
      Object.entries({ ...entry.duplicates, ...(entry.asked && { [keyOf(entry)]: entry.asked }) }),
    ),
  )
  const listed = indexBy(enabledEntries(definition), keyOf)
  const changed = await allOrErrors(
    [...listed].map(async ([key, { slug, options, at }]) => {
      const [before, pin] = [wasAsked.get(key), pins.get(key)]
      if (!before) return [`${slug} is not in the lock as it is listed`]
      if (!sameJson(before, options))
        return differences(before, options).map((change) => `${slug}: ${change}`)
      const source = context.sources.find(({ name }) => name === pin?.source)
      if (!pin || !source?.option) return []
      try {
        const isSame = await isUnchanged(pin, source, { slug, at, asked: options }, context)
        return isSame ? [] : [`${slug}: the file has changed`]
      } catch (error) {
        if (codeOf(error) === 'NO_SUCH_FILE') return [`${slug}: the file is missing`]
        throw error
      }
    }),
  )
  const removed = [...wasAsked.keys()].filter((key) => !listed.has(key))
  return [
    ...changed.flat(),
    ...removed.map((key) => `${key.slice(key.indexOf('/') + 1)} is no longer listed`),
  ]
}

function differences(before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  const show = (value: unknown) =>
    value === undefined ? 'not set' : typeof value === 'string' ? value : JSON.stringify(value)
  return Object.keys({ ...before, ...after })
    .filter((key) => !sameJson(before[key], after[key]))
    .map((key) => `${key} was ${show(before[key])}, and is now ${show(after[key])}`)
}
