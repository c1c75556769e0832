import { isHttpUrl } from './urls.ts'

/** One line that renders as it reads: no markup, no HTML, and no mention that would notify someone. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .trim()
    .replace(/[\\`*_[\]|~$]|^[#+=-]|(?<=^\d+)[.)](?=\s|$)/g, '\\$&')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll('@', '@&#8203;')
}

/** A link, or just the text where the address is not that of a web page. */
export function markdownLink(text: string, url: string | null | undefined): string {
  if (!url || !isHttpUrl(url)) return escapeMarkdown(text)
  const address = new URL(url).href.replace(
    /[()|\\`]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  )
  return `[${escapeMarkdown(text)}](${address})`
}

/** Cells must be Markdown already. The columns in `right` are aligned to the right. */
export function markdownTable(head: string[], rows: string[][], right: number[] = []): string[] {
  const rule = head.map((_, column) => (right.includes(column) ? '--:' : '---'))
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`)
}
