import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type Context, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { BUILT_IN_KINDS } from '../../definition/kinds.ts'
import { keyOf } from '../../definition/types.ts'
import { type Detected, detectInstallation } from '../../importers/detect.ts'
import { packmakerLockPathOf } from '../../lock/packmaker.ts'
import { hasDefinition } from '../../project/definition-files.ts'
import { isUnchanged } from '../../resolve/keep.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import { codeOf, type Problem } from '../../support/errors.ts'
import { ifExists } from '../../support/files.ts'
import { relativePath } from '../../support/paths.ts'
import { type GameSide, isOn } from '../../support/sides.ts'
import { entriesOf, type ListedEntry } from './list.ts'
import type { VariantOption } from './pack.ts'
import { type PackSummary, summaryOf, variantsOf } from './pack-info.ts'
import { openView, type View } from './view.ts'

export interface StatusOptions extends Options, VariantOption {}

/** `size` is in bytes, and leaves out the `unsized` files, of which the lock does not know it. */
export interface Tally {
  count: number
  size: number
  unsized: number
}

export interface ProjectStatus extends PackSummary {
  kind: 'project'
  variant?: string
  entries: Tally & { dependencies: number; disabled: number }
  /** What each side gets. */
  sides: Record<GameSide, Tally>
  lock: {
    path: string
    state: 'fresh' | 'stale' | 'missing'
    /** How it differs from the definition. */
    reasons: string[]
    /** Adopted or imported, and still without some of what the sites know. */
    incomplete: boolean
  }
  /** `path:` entries whose file is not the locked one. */
  drifted: { slug: string; path: string; change: 'changed' | 'missing' }[]
  warnings: Problem[]
}

/** A server or an instance, in a folder that has no definition. */
export interface FolderStatus extends Detected {
  /** What it has of each kind. */
  contents: { kind: string; folder: string; files: string[]; size: number }[]
  warnings: Problem[]
}

export type StatusResult = ProjectStatus | FolderStatus

/** The state of a project, or of a game folder. Needs no network. */
export function status(options: StatusOptions = {}): Promise<StatusResult> {
  return withContext(options, async (context) => {
    const detected = hasDefinition(context) ? undefined : await detectInstallation(context.root)
    return detected
      ? folderStatus(detected, context)
      : projectStatus(await openView(context, options.variant))
  })
}

async function projectStatus(view: View): Promise<ProjectStatus> {
  const { project, state, definition, resolution } = view
  const { root, env, reporter } = project.context
  const all = entriesOf(view)
  const entries = all.filter(({ disabled }) => !disabled)
  const sideOf = (side: GameSide) => tally(entries.filter((entry) => isOn(side, entry)))
  const drifted = await driftOf(view)
  return {
    kind: 'project',
    ...summaryOf(definition, resolution, env),
    variants: variantsOf(project.definition),
    variant: definition.variant,
    entries: {
      ...tally(entries),
      dependencies: entries.filter(({ dependency }) => dependency).length,
      disabled: all.length - entries.length,
    },
    sides: { client: sideOf('client'), server: sideOf('server') },
    lock: {
      path: relativePath(root, state.adopted ? packmakerLockPathOf(project.lockPath) : project.lockPath),
      state: !state.lock ? 'missing' : state.stale.length > 0 ? 'stale' : 'fresh',
      reasons: state.lock ? state.stale : [],
      incomplete: resolution?.entries.some(({ incomplete }) => incomplete) ?? false,
    },
    drifted,
    warnings: reporter.warnings(),
  }
}

function tally(entries: ListedEntry[]): Tally {
  return {
    count: entries.length,
    size: entries.reduce((total, { size = 0 }) => total + size, 0),
    unsized: entries.filter(({ size }) => size === undefined).length,
  }
}

async function driftOf({
  project: { context },
  definition,
  resolution,
}: View): Promise<ProjectStatus['drifted']> {
  const paths = new Map(definition.entries.map((entry) => [keyOf(entry), entry.options.path]))
  const checks = (resolution?.entries ?? []).map(async (pin): Promise<ProjectStatus['drifted']> => {
    const { slug, asked } = pin
    const path = asked?.path
    if (!path || paths.get(keyOf(pin)) !== path) return []
    try {
      const isSame = await isUnchanged(
        pin,
        sourceNamed(pin.source, context.sources),
        { slug, asked },
        context,
      )
      return isSame ? [] : [{ slug, path, change: 'changed' }]
    } catch (error) {
      if (codeOf(error) === 'NO_SUCH_FILE') return [{ slug, path, change: 'missing' }]
      throw error
    }
  })
  return (await Promise.all(checks)).flat()
}

function folderStatus(detected: Detected, { reporter }: Context): FolderStatus {
  const contents = BUILT_IN_KINDS.flatMap(({ name: kind, folder, extension = '' }) => {
    const path = join(detected.gameFolder, folder)
    const files = (ifExists(() => readdirSync(path)) ?? [])
      .filter((name) => name.toLowerCase().endsWith(extension))
      .sort()
    const size = files.reduce(
      (total, name) => total + (ifExists(() => statSync(join(path, name)))?.size ?? 0),
      0,
    )
    return files.length > 0 ? { kind, folder, files, size } : []
  })
  return { ...detected, contents, warnings: reporter.warnings() }
}
