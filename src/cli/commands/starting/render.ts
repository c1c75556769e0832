import type { Colors } from 'picocolors/types.js'
import type { Imported, InitResult } from '../../../operations/init/types.ts'
import { groupBy } from '../../../support/collections.ts'
import { count, listSome } from '../../../support/words.ts'
import { withManualPaths } from '../../output/manual.ts'
import { table } from '../../output/table.ts'

const ORIGINS: Record<string, string> = { path: 'kept in the project', url: 'by address' }

export function renderInit(result: InitResult, dryRun: boolean, colors: Colors): string[] {
  const { dir, files, pack, imported } = result
  const runtime = pack?.loader ? `${pack.loader.name} ${pack.loader.version}` : 'no loader'
  return [
    ...(pack ? [`${colors.bold(pack.title)}: Minecraft ${pack.minecraft}, ${runtime}`] : []),
    ...(imported ? renderImported(imported) : []),
    ...(files.length > 0
      ? [`${dryRun ? 'Would write' : 'Wrote'}${dir === '.' ? '' : ` in ${dir}`}:`, ...renderFiles(files)]
      : ['Nothing to write: the files are there already.']),
    ...(dryRun ? [] : ['', 'Next:', ...nextSteps(result).map((step) => `  ${step}`)]),
  ]
}

function renderImported({ entries, leftOut }: Imported): string[] {
  const groups = groupBy(entries, ({ kind, source }) => `${kind} ${source}`)
  const rows = [...groups.values()].map((group) => {
    const { kind = '', source = '' } = group[0] ?? {}
    return [`  ${count(group.length, kind)}`, ORIGINS[source] ?? `from ${source}`]
  })
  return [...table(rows), ...(leftOut.length > 0 ? [`Left out: ${listSome(leftOut, 20)}`] : [])]
}

/** A folder with several files is one line. */
function renderFiles(files: string[]): string[] {
  return [...groupBy(files, (path) => path.split('/')[0])].map(([top, group]) =>
    group.length === 1 ? `  ${group[0]}` : `  ${top}/ (${count(group.length, 'file')})`,
  )
}

function nextSteps({ dir, pack, imported, pipeline }: InitResult): string[] {
  const quoted = /^[\w./-]+$/.test(dir) ? dir : `"${dir}"`
  return [
    ...(dir === '.' ? [] : [`cd ${quoted}`]),
    ...(pack && !imported ? ['packwright add SLUG'] : []),
    ...(pack ? ['packwright build all'] : []),
    ...(pipeline
      ? [`Fill in the values at the top of ${pipeline}.`, withManualPaths('docs/ci.md walks through it.')]
      : []),
  ]
}
