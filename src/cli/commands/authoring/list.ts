import type { Colors } from 'picocolors/types.js'
import { keyOf } from '../../../definition/types.ts'
import type { ListedEntry, ListResult } from '../../../operations/authoring/list.ts'
import { indexBy } from '../../../support/collections.ts'
import type { Side } from '../../../support/sides.ts'
import { count } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'
import { TYPE, VARIANT } from './flags.ts'
import { oneLine } from './render.ts'

interface Flags {
  tree?: boolean
  side?: Side
  type?: string
  variant?: string
}

const WIDEST_VERSION = 32

export const listCommand = defineCommand<Flags, ListResult>({
  name: 'list',
  aliases: ['ls'],
  summary: 'list the entries of the pack',
  flags: [
    { flags: '--tree', description: 'show each entry above what it requires' },
    { flags: '--side <side>', description: 'only what goes there', choices: ['client', 'server', 'both'] },
    TYPE,
    VARIANT,
  ],
  examples: ['packwright list --tree', 'packwright list --side server'],

  async run({ flags: { side, type, variant }, options }) {
    const { list } = await import('../../../operations/authoring/list.ts')
    return list({ ...options, side, type, variant })
  },

  render({ entries }, { flags, terminal: { colors } }) {
    const rows = flags.tree ? treeRows(entries, colors) : entries.map((entry) => rowOf(entry, '', colors))
    return [...table(rows), colors.dim(count(entries.length, 'entry', 'entries'))]
  },
})

function rowOf(entry: ListedEntry, branch: string, colors: Colors, isRepeated = false): string[] {
  const { kind, slug, version = '-', source = '-', side, optionalOn, dependency, disabled } = entry
  const notes = [
    kind !== 'mod' && kind,
    dependency && !branch && 'dependency',
    optionalOn && 'optional',
    disabled && 'disabled',
    isRepeated && 'see above',
  ].filter(Boolean)
  return [
    colors.dim(branch) + slug,
    oneLine(version, WIDEST_VERSION),
    side,
    source,
    notes.length > 0 ? colors.dim(notes.join(', ')) : '',
  ]
}

/** An entry's requirements are shown once, which also ends cycles. */
function treeRows(entries: ListedEntry[], colors: Colors): string[][] {
  const byKey = indexBy(entries, keyOf)
  const shown = new Set<ListedEntry>()

  function rowsOf(entry: ListedEntry, branch: string, indent: string): string[][] {
    const children = entry.requires.flatMap((key) => byKey.get(key) ?? [])
    if (shown.has(entry)) return [rowOf(entry, branch, colors, children.length > 0)]
    shown.add(entry)
    const below = children.flatMap((child, index) =>
      index < children.length - 1
        ? rowsOf(child, `${indent}├─ `, `${indent}│  `)
        : rowsOf(child, `${indent}└─ `, `${indent}   `),
    )
    return [rowOf(entry, branch, colors), ...below]
  }

  const listed = entries.flatMap((entry) => (entry.dependency ? [] : rowsOf(entry, '', '')))
  return [...listed, ...entries.flatMap((entry) => (shown.has(entry) ? [] : rowsOf(entry, '', '')))]
}
