import { stripVTControlCharacters } from 'node:util'
import type { Colors } from 'picocolors/types.js'
import type { EditResult } from '../../../operations/authoring/change.ts'
import type { PackSummary } from '../../../operations/authoring/pack-info.ts'
import { count } from '../../../support/words.ts'
import type { Invocation } from '../../command.ts'
import { renderChanges } from '../../output/changes.ts'
import { table } from '../../output/table.ts'
import type { Terminal } from '../../output/terminal.ts'

export type Fact = [label: string, value: string | string[] | undefined | false]

/** What an edit did to the lock, then `notes`, then the files. */
export function renderEdit(
  { changes, written }: EditResult,
  notes: string[],
  { options, terminal }: Invocation<unknown>,
): string[] {
  const files = `${options.dryRun ? 'Would write' : 'Wrote'} ${written.join(', ')}.`
  return [...renderChanges(changes, terminal.colors), ...notes, ...(written.length > 0 ? [files] : [])]
}

/** Labelled values, wrapped to the terminal. A list takes a line for each item, and an empty value takes none. */
export function renderFacts(facts: Fact[], { colors, columns = Infinity }: Terminal): string[] {
  const shown = facts.filter(([, value]) => value && value.length > 0)
  const width = columns - Math.max(0, ...shown.map(([label]) => label.length)) - 2
  return table(
    shown.flatMap(([label, value]) =>
      [value || []]
        .flat()
        .flatMap((line) => wrap(oneLine(line), width))
        .map((line, index) => [index === 0 ? colors.dim(label) : '', line]),
    ),
  )
}

function wrap(line: string, width: number): string[] {
  const cut = stripVTControlCharacters(line).length > width ? line.lastIndexOf(' ', width) : -1
  return cut > 0 ? [line.slice(0, cut).trimEnd(), ...wrap(line.slice(cut).trimStart(), width)] : [line]
}

export function runtimeOf({
  minecraft,
  loader,
  java,
}: Pick<PackSummary, 'minecraft' | 'loader' | 'java'>): string {
  const parts = [
    minecraft && `Minecraft ${minecraft}`,
    loader && `${loader.name} ${loader.version}`.trim(),
    java && `Java ${java}`,
  ]
  return parts.filter(Boolean).join(', ')
}

export function headingOf({ title, name, version }: PackSummary, colors: Colors): string[] {
  const heading = [title ?? name, version].filter(Boolean).join(' ')
  return heading ? [colors.bold(oneLine(heading))] : []
}

export function kindsOf({ kinds }: PackSummary): string {
  return (
    Object.entries(kinds)
      .map(([kind, amount]) => count(amount, kind))
      .join(', ') || 'none'
  )
}

/** A site's text on one line, cut to `width`. */
export function oneLine(text: string, width = Infinity): string {
  const letters = [...text.replace(/\s*[\n\r\t]\s*/g, ' ')]
  return letters.length > width ? `${letters.slice(0, Math.max(1, width - 1)).join('')}…` : letters.join('')
}

export function formatCount(amount: number): string {
  return new Intl.NumberFormat('en', { notation: 'compact' }).format(amount)
}
