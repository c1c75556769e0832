import { escapeMarkdown, markdownLink } from '../support/markdown.ts'
import { type Line, outlineOf, type Section } from './outline.ts'
import type { Changes, ReleaseNote } from './types.ts'

/** The sites limit the length of release notes, and a pack can have thousands of config files. */
const MOST_FILES = 50

/** Release notes. Nothing that came from a site or a file is read as markup. */
export function changesAsMarkdown(changes: Changes): string {
  const sections = outlineOf(changes).map(section)
  return sections.join('\n\n') || `No changes since ${escapeMarkdown(changes.old)}.`
}

function section({ type, title, lines }: Section): string {
  const shown = type === 'files' ? lines.slice(0, MOST_FILES) : lines
  const rest = lines.length > shown.length ? [`- and ${lines.length - shown.length} more`] : []
  return [`### ${title}`, '', ...shown.flatMap(item), ...rest].join('\n')
}

function item({ name, versions, remarks, changelog }: Line): string[] {
  const parts = [
    markdownLink(name.text, name.url),
    versions.map(({ text, url }) => markdownLink(text, url)).join(' → '),
    remarks.length > 0 ? `(${escapeMarkdown(remarks.join(', '))})` : '',
  ]
  const notes = changelog.flatMap(quote).slice(0, -1)
  return [`- ${parts.filter(Boolean).join(' ')}`, ...notes.map((line) => `  > ${line}`.trimEnd())]
}

/** Of the author's markup, only lists stay. */
function quote({ version, text }: ReleaseNote): string[] {
  const lines = text.split('\n').map((line) => {
    const [, bullet, rest = ''] = line.match(/^\s*(?:([-*+])\s|#+\s)?(.*)/s) ?? []
    return (bullet ? '- ' : '') + escapeMarkdown(rest)
  })
  return [`**${escapeMarkdown(version)}**`, '', ...lines, '']
}
