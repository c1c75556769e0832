import type { Colors } from 'picocolors/types.js'
import { changesAsMarkdown } from '../../../changes/markdown.ts'
import { type Line, outlineOf } from '../../../changes/outline.ts'
import type { DiffResult } from '../../../operations/diff.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'

interface Flags {
  format?: 'text' | 'markdown' | 'json'
  changelogs?: boolean
  variant?: string
}

export const diffCommand = defineCommand<Flags, DiffResult>({
  name: 'diff',
  summary: 'show what changed between two releases',
  args: [
    ['[old]', 'a git ref, lock, bundle or .mrpack (default: the newest tag that is not at HEAD)'],
    ['[new]', 'likewise (default: the working tree)'],
  ],
  flags: [
    {
      flags: '--format <format>',
      description: 'the form of the output',
      choices: ['text', 'markdown', 'json'],
    },
    { flags: '--changelogs', description: "add the mods' own notes on each update" },
    { flags: '--variant <name>', description: 'compare this variant instead of the base' },
  ],
  examples: [
    'packwright diff',
    'packwright diff v1.3.0 v1.4.0 --format markdown --changelogs',
    'packwright diff old.mrpack new.mrpack',
  ],

  async run({ args: [old, now], flags: { variant, changelogs }, options }) {
    const { diff } = await import('../../../operations/diff.ts')
    return diff({ ...options, old, new: now, variant, changelogs })
  },

  render(result, { flags: { format }, terminal: { colors } }) {
    if (format === 'json') return [JSON.stringify(result, null, 2)]
    if (format === 'markdown') return [changesAsMarkdown(result)]
    const sections = outlineOf(result).flatMap(({ title, lines }) => [
      '',
      colors.bold(title),
      ...rows(lines, colors),
    ])
    const sides = `${result.old} to ${result.new}${result.variant ? `, variant ${result.variant}` : ''}`
    return [
      sections.length > 0 ? `From ${sides}:` : `No changes from ${sides}.`,
      ...sections,
      ...(result.files
        ? []
        : ['', colors.dim("A lock does not list the pack's own files, so they were not compared.")]),
    ]
  },
})

function rows(lines: Line[], colors: Colors): string[] {
  const paint = { '+': colors.green, '-': colors.red, '~': colors.yellow }
  const cells = lines.map(({ mark, name, versions, remarks }) => [
    `  ${paint[mark](mark)} ${oneLine(name.text)}`,
    [
      oneLine(versions.map(({ text }) => text).join(' → ')),
      remarks.length > 0 && colors.dim(`(${remarks.join(', ')})`),
    ]
      .filter(Boolean)
      .join(' '),
  ])
  const notes = ({ changelog }: Line) =>
    changelog.flatMap(({ version, text }) => [
      `      ${oneLine(version)}:`,
      ...text.split('\n').map((line) => colors.dim(`      │ ${oneLine(line)}`.trimEnd())),
    ])
  return table(cells).flatMap((row, index) => [row, ...notes(lines[index] as Line)])
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}
