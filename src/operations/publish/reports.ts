import { statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { resolveUserPath } from '../../context/context.ts'
import { expand, variablesIn } from '../../definition/variables.ts'
import type { Project } from '../../project/project.ts'
import type { Listed } from '../../publish/artifacts.ts'
import { refuseNewerFormat, usageError } from '../../support/errors.ts'
import { ifExists } from '../../support/files.ts'
import { parseJson, validate } from '../../support/json.ts'
import { relativePath } from '../../support/paths.ts'
import { readTextFile } from '../../support/text.ts'
import { outDirOf, REPORT_VERSION, reportFiles, reportSchema } from '../build/report.ts'
import type { BuildReport } from '../build/types.ts'
import type { PublishOptions } from './types.ts'

const REBUILD = 'Run `packwright build all` first.'

/** What the builds of one version made. */
export interface Built {
  name: string
  version: string
  artifacts: Listed[]
}

/** Joins the reports. An artifact is looked for beside its report, as a CI matrix moves them together. */
export function readBuilt(options: PublishOptions, project: Project): Built {
  const { root } = project.context
  const paths = options.reports?.length
    ? options.reports.map((path) => resolveUserPath(root, path))
    : [outDirOf(options, root)]
  const reports = paths.map((path) => loadReport(path, root))
  const [{ name, version, label: first }] = reports as [(typeof reports)[number]]
  const artifacts = new Map<string, Listed>()
  for (const report of reports) {
    if (report.name !== name || report.version !== version) {
      const message = `${first} is for ${name} ${version}, and ${report.label} for ${report.name} ${report.version}.`
      throw usageError('MIXED_REPORTS', message, 'Publish one version at a time.')
    }
    for (const artifact of report.artifacts) {
      const { target, variant, path, sha256 } = artifact
      const other = artifacts.get(basename(path))
      if (other && other.sha256 !== sha256) {
        throw usageError(
          'MIXED_REPORTS',
          `Two reports list ${basename(path)}, with different bytes.`,
          'Build each artifact in one job.',
        )
      }
      const embedded = report.embedded.filter((file) => file.target === target && file.variant === variant)
      artifacts.set(
        basename(path),
        other ?? { ...artifact, embedded, file: join(report.folder, basename(path)) },
      )
    }
  }
  refuseOtherVersion(version, first, project)
  return { name, version, artifacts: [...artifacts.values()] }
}

function loadReport(given: string, root: string): BuildReport & { label: string; folder: string } {
  const path =
    ifExists(() => statSync(given))?.isFile() || given.endsWith('.json') ? given : reportFiles(given)[0]
  const label = relativePath(root, path)
  const text = readTextFile(path, label)?.text
  if (text === undefined) throw usageError('NO_REPORT', `There is no ${label}.`, REBUILD)
  const data = parseJson(text, label, REBUILD)
  refuseNewerFormat(label, (data as Partial<BuildReport> | null)?.reportVersion, REPORT_VERSION)
  return { ...validate(reportSchema, data, label, REBUILD), label, folder: dirname(path) }
}

/** Catches the artifacts of an earlier release. A job that has no `VERSION` believes the report. */
function refuseOtherVersion(built: string, label: string, { definition, context: { env } }: Project): void {
  const { version } = definition.metadata
  if (!version || variablesIn(version.text).some((variable) => !env[variable])) return
  const wanted = expand(version, env).trim()
  if (wanted !== built)
    throw usageError(
      'STALE_REPORT',
      `${label} is for version ${built}, but the pack is at ${wanted}.`,
      REBUILD,
    )
}
