import type { Colors } from 'picocolors/types.js'
import type { LockChange } from '../../lock/difference.ts'
import type { LockResult } from '../../operations/lock.ts'
import { count } from '../../support/words.ts'
import { table } from './table.ts'

export function renderChanges(changes: LockChange[], colors: Colors): string[] {
  const marks = {
    added: colors.green('+'),
    removed: colors.red('-'),
    updated: colors.yellow('~'),
    changed: colors.dim('~'),
  }
  return table(
    changes.map(({ change, slug, from, to, dependency, variant }) => {
      const notes = [
        dependency && 'dependency',
        change === 'changed' && 'same release',
        change === 'updated' && from === to && 'another file',
        variant && `variant ${variant}`,
      ].filter(Boolean)
      const versions = change === 'updated' && from !== to ? `${from} → ${to}` : (to ?? from ?? '')
      return [
        `${marks[change]} ${slug}`,
        notes.length > 0 ? `${versions} ${colors.dim(`(${notes.join(', ')})`)}` : versions,
      ]
    }),
  )
}

export function renderLock(
  { path, changed, changes, entries }: LockResult,
  dryRun: boolean | undefined,
  colors: Colors,
): string[] {
  const size = count(entries, 'entry', 'entries')
  if (!changed) return [`The lock is up to date (${size}).`]
  return [...renderChanges(changes, colors), `${dryRun ? 'Would write' : 'Wrote'} ${path} (${size}).`]
}
