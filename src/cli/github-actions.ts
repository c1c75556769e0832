import { appendFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { Options } from '../context/options.ts'
import { redact } from '../net/keys.ts'
import type { BuildReport } from '../operations/build/types.ts'
import { groupBy, unique } from '../support/collections.ts'
import { describeProblem } from '../support/errors.ts'
import { hashOf } from '../support/hashes.ts'
import { escapeMarkdown, markdownTable } from '../support/markdown.ts'
import { relativePath } from '../support/paths.ts'
import { count, formatSize } from '../support/words.ts'

/** Hands a finished build to the later steps of a GitHub Actions job, and to its summary page. */
export function reportToActions(report: BuildReport, { env = {}, workdir = '.', dryRun }: Options): void {
  if (env.GITHUB_ACTIONS !== 'true' || dryRun) return
  const fromWorkspace = (path: string) => relativePath(env.GITHUB_WORKSPACE || '.', resolve(workdir, path))
  const artifacts = report.artifacts.map((artifact) => ({ ...artifact, path: fromWorkspace(artifact.path) }))
  const append = (file: string | undefined, lines: string[]) => {
    if (file) appendFileSync(file, `${redact(lines.join('\n'), env)}\n`)
  }
  append(env.GITHUB_OUTPUT, Object.entries(outputsOf({ ...report, artifacts })).map(assignment))
  append(env.GITHUB_STEP_SUMMARY, summaryOf(report))
}

/** When only one pack was built, as in a matrix, its outputs have no variant in their names. */
function outputsOf({ name, version, artifacts }: BuildReport): Record<string, string> {
  const isOnePack = unique(artifacts.map(({ variant }) => variant)).length === 1
  const paths = artifacts.map(({ target, variant, path }) => [
    variant && !isOnePack ? `${target}_${variant.replace(/[^\w-]/g, '-')}` : target,
    path,
  ])
  const files = artifacts.map(({ path }) => path).join('\n')
  return { ...Object.fromEntries(paths), name, version, files, artifacts: JSON.stringify(artifacts) }
}

/** A value cannot hold its own hash, so it cannot end its block and set another output. */
function assignment([name, value]: [string, string]): string {
  if (!/[\r\n]/.test(value)) return `${name}=${value}`
  const end = hashOf('sha256', value)
  return `${name}<<${end}\n${value}\n${end}`
}

function summaryOf({ name, version, artifacts, embedded, warnings }: BuildReport): string[] {
  const artifactRows = artifacts.map(({ target, path, size, sha256 }) => [
    escapeMarkdown(basename(path)),
    target,
    formatSize(size),
    sha256 ? `\`${sha256}\`` : '',
  ])
  const embeddedRows = [...groupBy(embedded, ({ path }) => path).values()].flatMap((copies) =>
    copies
      .slice(0, 1)
      .map(({ name, license, restricted }) =>
        [
          restricted ? `${name} (restricted)` : name,
          license ?? 'unknown',
          unique(copies.map(({ target }) => target)).join(', '),
        ].map(escapeMarkdown),
      ),
  )
  const warningLines = warnings.map(
    (warning) => `- ${escapeMarkdown(`${describeProblem(warning)} ${warning.hint ?? ''}`)}`,
  )
  return [
    `## ${escapeMarkdown(`${name} ${version}`)}`,
    '',
    ...markdownTable(['Artifact', 'Target', 'Size', 'SHA-256'], artifactRows, [2]),
    '',
    ...(warnings.length > 0 ? [`### ${count(warnings.length, 'warning')}`, '', ...warningLines, ''] : []),
    ...(embedded.length > 0
      ? [
          `<details><summary>${count(embeddedRows.length, 'embedded file')}</summary>`,
          '',
          ...markdownTable(['File', 'Licence', 'Embedded in'], embeddedRows),
          '',
          '</details>',
          '',
        ]
      : []),
  ]
}
