export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text)
}

/** `base` with query parameters. Lists are sent as JSON; undefined values are left out. */
export function withQuery(base: string, query: Record<string, unknown>): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}=${encodeURIComponent(Array.isArray(value) ? JSON.stringify(value) : String(value))}`,
  )
  return pairs.length > 0 ? `${base}?${pairs.join('&')}` : base
}

/** Decodes one segment of a URL, leaving a malformed escape as it is. */
export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}
