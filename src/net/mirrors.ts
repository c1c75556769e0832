import { usageError } from '../support/errors.ts'

export interface Mirror {
  from: string
  to: string
}

export function parseMirror(rule: string): Mirror {
  const [, from, to] = rule.trim().match(/^(https?:\/\/[^=]*)=(https?:\/\/.+)$/) ?? []
  if (from && to && URL.canParse(to)) return { from, to }
  throw usageError(
    'INVALID_MIRROR',
    `"${rule}" is not a mirror rule.`,
    'Write FROM=TO with two URL prefixes, such as https://cdn.modrinth.com/=https://mirror.example/modrinth/.',
  )
}

/** Where a request for `url` goes. The first rule that matches applies. */
export function applyMirrors(url: URL, mirrors: Mirror[]): URL {
  const mirror = mirrors.find(({ from }) => url.href.startsWith(from))
  return mirror ? new URL(mirror.to + url.href.slice(mirror.from.length)) : url
}
