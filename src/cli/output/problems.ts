import type { Colors } from 'picocolors/types.js'
import type { Place, Problem } from '../../support/errors.ts'
import { withManualPaths } from './manual.ts'

const WIDEST_EXCERPT = 120

export function formatProblem(
  severity: 'error' | 'warning',
  { message, hint, at }: Problem,
  colors: Colors,
): string[] {
  const label = colors.bold((severity === 'error' ? colors.red : colors.yellow)(`${severity}:`))
  return [
    `${label} ${message}`,
    ...(at ? excerpt(at, colors) : []),
    ...(hint ? [`  ${colors.cyan('hint:')} ${withManualPaths(hint)}`] : []),
  ]
}

function excerpt({ file, line, column, text }: Place, colors: Colors): string[] {
  const position = `  ${colors.dim('at')} ${file}:${line}:${column}`
  if (text.trim() === '') return [position]
  const start = column > WIDEST_EXCERPT ? column - WIDEST_EXCERPT / 2 : 0
  const shown = text.slice(start, start + WIDEST_EXCERPT).replaceAll('\t', '→')
  const gutter = (label: string) => colors.dim(`  ${label.padStart(String(line).length)} |`)
  return [
    position,
    `${gutter(String(line))} ${shown}`,
    `${gutter('')} ${' '.repeat(Math.max(0, column - 1 - start))}^`,
  ]
}
