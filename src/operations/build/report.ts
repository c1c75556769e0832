import { existsSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import * as z from 'zod'
import { resolveUserPath } from '../../context/context.ts'
import { DEFAULT_OUT_DIR } from '../../project/packs.ts'
import { indexBy, sortBy, unique } from '../../support/collections.ts'
import { describeProblem, refuseNewerFormat } from '../../support/errors.ts'
import { readNote } from '../../support/files.ts'
import { prettyJson } from '../../support/json.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import type { Embedded } from '../../targets/types.ts'
import type { BuildReport } from './types.ts'

export const REPORT_VERSION = 1

const origin = { target: z.string(), variant: z.string().nullable(), path: z.string() }

export const reportSchema: z.ZodType<BuildReport> = z.object({
  reportVersion: z.int(),
  name: z.string(),
  version: z.string(),
  artifacts: z.array(z.object({ ...origin, size: z.number(), sha256: z.string().nullable() })),
  embedded: z.array(
    z.object({
      ...origin,
      slug: z.string(),
      name: z.string(),
      source: z.string(),
      license: z.string().nullable(),
      restricted: z.boolean(),
      permission: z.string().optional(),
    }),
  ),
  warnings: z.array(z.looseObject({ code: z.string(), message: z.string() })),
  unchecked: z.array(z.object({ variant: z.string().nullable(), side: z.enum(GAME_SIDES) })).optional(),
  earlier: z.array(z.string()).optional(),
})

export function outDirOf({ outDir }: { outDir?: string }, root: string): string {
  return resolveUserPath(root, outDir ?? DEFAULT_OUT_DIR)
}

export function reportFiles(outDir: string): [report: string, sums: string] {
  return [join(outDir, 'build.json'), join(outDir, 'SHA256SUMS')]
}

/** A damaged report counts as none: the next build replaces it. */
export function readReport(outDir: string): BuildReport | undefined {
  const [path] = reportFiles(outDir)
  const data = readNote<{ reportVersion?: unknown }>(path)
  refuseNewerFormat(path, data?.reportVersion, REPORT_VERSION)
  return reportSchema.safeParse(data).data
}

/** The absolute paths that builds recorded. A report cannot point outside its own folder. */
export function recordedPaths(outDir: string, root: string): string[] {
  const { artifacts = [], earlier = [] } = readReport(outDir) ?? {}
  const paths = [...artifacts.map(({ path }) => path), ...earlier].map((path) => resolve(root, path))
  return unique(paths).filter((path) => dirname(path) === outDir && existsSync(path))
}

/** This run's report, joined with the one that was `found` as far as its artifacts are still `present`. */
export function accumulate(run: BuildReport, found: BuildReport | undefined, present: string[]): BuildReport {
  const before = found?.name === run.name && found.version === run.version ? found : undefined
  const rebuilt = new Set(run.artifacts.map(({ path }) => path))
  const kept = (before?.artifacts ?? []).filter(({ path }) => present.includes(path) && !rebuilt.has(path))
  const artifacts = sortBy([...kept, ...run.artifacts], ({ path }) => path)
  const sameOrigin = (file: Embedded) => (artifact: BuildReport['artifacts'][number]) =>
    artifact.target === file.target && artifact.variant === file.variant
  const embedded = [
    ...(before?.embedded ?? []).filter((file) => kept.some(sameOrigin(file))),
    ...run.embedded,
  ]
  const warnings = [...(kept.length > 0 ? (before?.warnings ?? []) : []), ...run.warnings]
  const isUntouched = (variant: string | null) =>
    kept.some((one) => one.variant === variant) && !run.artifacts.some((one) => one.variant === variant)
  const unchecked = [
    ...(before?.unchecked ?? []).filter(({ variant }) => isUntouched(variant)),
    ...(run.unchecked ?? []),
  ]
  const earlier = present.filter((path) => !artifacts.some((artifact) => artifact.path === path))
  const embeddedKey = ({ target, variant, path }: Embedded) => `${variant ?? ''}\0${target}\0${path}`
  return {
    ...run,
    artifacts,
    embedded: sortBy(indexBy(embedded, embeddedKey).values(), embeddedKey),
    warnings: sortBy(indexBy(warnings, describeProblem).values(), describeProblem),
    unchecked:
      unchecked.length > 0
        ? sortBy(unchecked, ({ variant, side }) => `${variant ?? ''}\0${side}`)
        : undefined,
    earlier: earlier.length > 0 ? earlier.sort() : undefined,
  }
}

/** The texts of `build.json` and `SHA256SUMS`. */
export function renderReport(report: BuildReport): [report: string, sums: string] {
  const sums = report.artifacts.flatMap(({ path, sha256 }) =>
    sha256 ? `${sha256}  ${basename(path)}\n` : [],
  )
  return [prettyJson(report), sums.join('')]
}
