import { isSafeFileName } from '../support/paths.ts'
import { decodeSegment, isHttpUrl } from '../support/urls.ts'
import type { ReleaseFile, Source } from './types.ts'

const OWN_FILE_HINT = 'Download it yourself, and list it with path:.'

/**
 * A file that a site only links to. It has no hash, and the link is often a page. When that page is a
 * project of another source, the error names the entry to write instead.
 */
export function externalFile(address: string, fallbackName: string, sources: Source[]): ReleaseFile {
  const refused = (message: string, hint: string) => ({
    filename: fallbackName,
    hashes: {},
    unusable: { code: 'NOT_A_FILE', message, hint },
  })
  if (!isHttpUrl(address)) return refused('Its download is not a web address.', OWN_FILE_HINT)
  const url = new URL(address)
  const name = decodeSegment(url.pathname.split('/').at(-1) ?? '')
  if (/\.(jar|zip)$/i.test(name) && isSafeFileName(name)) return { filename: name, url: url.href, hashes: {} }
  for (const source of sources) {
    const { slug, release } = source.parseAddress?.(url) ?? {}
    if (!slug) continue
    const entry = `${source.name}:${slug}${release ? `@${release}` : ''}`
    return refused(`Its download, ${url.href}, is a web page, not a file.`, `List ${entry} instead.`)
  }
  return { filename: fallbackName, url: url.href, hashes: {} }
}
