const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }

/**
 * The words of a changelog, which one site keeps as HTML and another as Markdown. Markdown passes
 * unchanged. The result is plain text, and has to be escaped like any other.
 */
export function htmlToText(notes: string): string {
  const text = /^\s*<[a-z]/i.test(notes) ? withoutTags(notes) : notes
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
}

function withoutTags(html: string): string {
  return html
    .replace(/\s+/g, ' ')
    .replace(/<li\b[^<>]*> ?(<p>)?/gi, '\n- ')
    .replace(/ ?<br\b[^<>]*> ?/gi, '\n')
    .replace(/<\/(p|div|h\d|ul|ol|pre|tr)> ?/gi, '\n\n')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (entity, number, name) =>
      number
        ? String.fromCodePoint(Number(`0${number}`))
        : Object.hasOwn(ENTITIES, name)
          ? (ENTITIES[name] ?? '')
          : entity,
    )
}
