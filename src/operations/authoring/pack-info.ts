import { existsSync } from 'node:fs'
import { resolveUserPath, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import type { Definition, Expandable } from '../../definition/types.ts'
import { expand } from '../../definition/variables.ts'
import { parseLock } from '../../lock/file.ts'
import { packmakerEntries, packmakerLoader, parsePackmakerLock } from '../../lock/packmaker.ts'
import { type LockEntry, type Resolution, resolutionOf } from '../../lock/types.ts'
import type { Variables } from '../../net/keys.ts'
import { BASE } from '../../project/packs.ts'
import { openProject } from '../../project/project.ts'
import { groupBy } from '../../support/collections.ts'
import { codeOf, type Problem, usageError } from '../../support/errors.ts'
import { readTextFile } from '../../support/text.ts'
import { suggest } from '../../support/words.ts'
import { selectPack, type VariantOption } from './pack.ts'
import { openView } from './view.ts'

export interface PackInfoOptions extends Options, VariantOption {
  /** A lock to describe instead of the project: ours or packmaker's. */
  lock?: string
}

/** What a definition or a lock does not say is absent. */
export interface PackSummary {
  name?: string
  title?: string
  version?: string
  description?: string
  license?: string
  homepage?: string
  authors: string[]
  minecraft?: string
  loader?: { name: string; version: string }
  /** The Java version that it needs. */
  java?: number
  /** The number of entries of each kind. */
  kinds: Record<string, number>
  variants: string[]
}

export interface PackInfoResult extends PackSummary {
  warnings: Problem[]
}

/** Describes the pack. Needs no network. */
export function packInfo(options: PackInfoOptions = {}): Promise<PackInfoResult> {
  return withContext(options, async (context) => {
    const finish = (summary: PackSummary) => ({ ...summary, warnings: context.reporter.warnings() })
    if (options.lock === undefined) {
      const { project, definition, resolution } = await openView(context, options.variant)
      return finish({
        ...summaryOf(definition, resolution, context.env),
        variants: variantsOf(project.definition),
      })
    }
    const path = resolveUserPath(context.root, options.lock)
    const text = readTextFile(path, options.lock)?.text
    if (text === undefined) throw usageError('NO_LOCK', `There is no ${options.lock}.`, 'Check the path.')
    if (!text.includes('"lockVersion"')) return finish(summaryOfPackmaker(text, options.lock))
    const { lock } = parseLock(text, options.lock)
    const variants = Object.keys(lock.variants ?? {})
    const resolution = resolutionOf(lock, options.variant === BASE ? undefined : options.variant)
    if (!resolution) {
      const { variant = '' } = options
      throw usageError(
        'UNKNOWN_VARIANT',
        `There is no variant "${variant}".`,
        suggest(variant, [BASE, ...variants]),
      )
    }
    // A lock holds no name or version, so those come from the definition beside it.
    const files = ['.yml', '.yaml']
      .map((ending) => path.replace(/(\.lock\.json)?$/, ending))
      .filter(existsSync)
    const beside =
      files.length > 0 &&
      (await openProject({ ...context, options: { ...options, files: files.slice(0, 1) } }))
    return finish({
      ...summaryOf(beside ? selectPack(beside, options.variant) : undefined, resolution, context.env),
      variants,
    })
  })
}

/** Versions are the locked ones where there is a lock. A variable that is not set stays as it is written. */
export function summaryOf(
  definition: Definition | undefined,
  resolution: Resolution | undefined,
  env: Variables,
): Omit<PackSummary, 'variants'> {
  const show = (field: Expandable) => {
    try {
      return expand(field, env).trim()
    } catch (error) {
      if (codeOf(error) === 'UNSET_VARIABLE') return field.text
      throw error
    }
  }
  const { metadata = {}, authors = [], entries = [], loader: asked } = definition ?? {}
  const [name, title, version, description, license, homepage, minecraft] = (
    ['name', 'title', 'version', 'description', 'license', 'homepage', 'minecraft'] as const
  ).map((field) => metadata[field] && show(metadata[field]))
  const loader = resolution ? resolution.loader : asked && { name: asked.name, version: show(asked.version) }
  return {
    ...{ name, title, version, description, license, homepage },
    authors: authors.map(show),
    minecraft: resolution?.minecraft.version ?? minecraft,
    loader: loader && { name: loader.name, version: loader.version },
    java: resolution?.loader?.java ?? resolution?.minecraft.java,
    kinds: countKinds(resolution?.entries ?? entries.filter(({ options }) => !options.disabled)),
  }
}

export function variantsOf({ variants }: Definition): string[] {
  return variants.flatMap(({ variant }) => variant ?? [])
}

function summaryOfPackmaker(text: string, file: string): PackSummary {
  const lock = parsePackmakerLock(text, file)
  const { name, title, version, authors, minecraft_version: minecraft } = lock.metadata
  return {
    name: name ?? undefined,
    title: title ?? undefined,
    version: version ?? undefined,
    authors: authors ?? [],
    minecraft: minecraft ?? undefined,
    loader: packmakerLoader(lock),
    kinds: countKinds(packmakerEntries(lock)),
    variants: [],
  }
}

function countKinds(entries: Pick<LockEntry, 'kind'>[]): Record<string, number> {
  return Object.fromEntries(
    [...groupBy(entries, ({ kind }) => kind)].map(([kind, { length }]) => [kind, length]),
  )
}
