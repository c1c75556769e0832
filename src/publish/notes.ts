import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { resolveUserPath } from '../context/context.ts'
import type { ReleaseType } from '../definition/fields.ts'
import type { Project } from '../project/project.ts'
import { unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { readTextFile } from '../support/text.ts'

/** Release notes in Markdown, and where they are from. */
export interface Notes {
  from: 'file' | 'changelog' | 'diff'
  of(variant: string | null): Promise<string>
}

/** The file that was given, or else the version's section of the changelog, or else the changes since the last tag. */
export function openNotes(project: Project, version: string, file?: string): Notes {
  const { root } = project.context
  if (file !== undefined) {
    const text = readNotes(resolveUserPath(root, file), file)
    if (text === undefined)
      throw usageError('NO_SUCH_FILE', `There is no ${file}.`, 'Check the path given to --notes.')
    return { from: 'file', of: async () => text }
  }
  for (const folder of unique([project.definition.folder, root])) {
    const name = readdirSync(folder)
      .sort()
      .find((candidate) => /^changelog\.md$/i.test(candidate))
    const section = name && changelogSection(readNotes(join(folder, name), name) ?? '', version)
    if (section) return { from: 'changelog', of: async () => section }
  }
  return {
    from: 'diff',
    async of(variant) {
      const { releaseNotes } = await import('../diff/notes.ts')
      return (await releaseNotes(project, variant ?? undefined))?.trim() ?? ''
    },
  }
}

/** `1.4.0-beta.1` and `1.4.0-rc1` are betas. What follows a `+` says nothing about stability. */
export function releaseTypeOf(version: string): ReleaseType {
  const words = version
    .toLowerCase()
    .replace(/\+.*/, '')
    .split(/[^a-z]+/)
  const says = (...marks: string[]) => marks.some((mark) => words.includes(mark))
  if (says('alpha', 'dev', 'development', 'nightly', 'snapshot')) return 'alpha'
  return says('beta', 'rc', 'pre', 'prerelease', 'preview') ? 'beta' : 'release'
}

/** What stands below the heading for a version, up to the next heading of its rank. */
export function changelogSection(text: string, version: string): string | undefined {
  const lines = text.split('\n')
  const headings = headingsOf(lines)
  const own = headings.find(({ title }) => namesVersion(title, version))
  if (!own) return undefined
  const next = headings.find(
    ({ start, level, title }) =>
      start > own.start && (level <= own.level || /^\W*v?\d+\.\d+\S*\]?( +[-–(] ?\d{4}-|$)/.test(title)),
  )
  return lines.slice(own.end, next?.start).join('\n').trim()
}

function headingsOf(lines: string[]) {
  let fenced = false
  return lines.flatMap((line, start) => {
    if (/^\s*(```|~~~)/.test(line)) fenced = !fenced
    if (fenced) return []
    const [, marks, title] = line.match(/^ {0,3}(#{1,6})\s*([^#\s].*)$/) ?? []
    if (marks && title) return { start, end: start + 1, level: marks.length, title: title.trim() }
    const rule = /^ {0,3}[\w[]/.test(line) && lines[start + 1]?.match(/^ {0,3}(?:(=)=*|--+)\s*$/)
    return rule ? { start, end: start + 2, level: rule[1] ? 1 : 2, title: line.trim() } : []
  })
}

/** Only a heading's first dotted number counts, as a later one may be the game's. */
function namesVersion(title: string, version: string): boolean {
  const plain = (word: string) => word.toLowerCase().replace(/^v(?=\d)|[.-]+$/g, '')
  const words = title
    .replace(/\]\([^)]*\)/g, '')
    .split(/[^\p{L}\p{N}.+_-]+/u)
    .map(plain)
  const first = words.find((word) => /^\d+\.\d/.test(word))
  return /^v?\d+\.\d/i.test(version) ? first === plain(version) : words.includes(plain(version))
}

function readNotes(path: string, name: string): string | undefined {
  return readTextFile(path, name)?.text.replace(/\r\n?/g, '\n').trim()
}
