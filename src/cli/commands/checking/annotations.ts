import { resolve } from 'node:path'
import { toProblem } from '../../../check/findings.ts'
import type { Finding } from '../../../check/types.ts'
import type { Options } from '../../../context/options.ts'
import { relativePath } from '../../../support/paths.ts'

/** The workflow commands by which GitHub Actions shows findings on a run and in a pull request. */
export function annotationsOf(findings: Finding[], { workdir = '.', env }: Options): string[] {
  return findings.map((finding) => {
    const { code, message, hint, at } = toProblem(finding)
    const file = at && relativePath(env?.GITHUB_WORKSPACE ?? '.', resolve(workdir, at.file))
    const properties = Object.entries({ title: code, ...(at && { file, line: at.line, col: at.column }) })
    const listed = properties.map(([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`)
    return `::${finding.severity} ${listed.join(',')}::${encode(`${message}\n${hint}`, /[%\r\n]/g)}`
  })
}

function encode(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent)
}
