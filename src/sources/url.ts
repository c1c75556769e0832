import { usageError } from '../support/errors.ts'
import { isSafeFileName, toFileName } from '../support/paths.ts'
import { decodeSegment } from '../support/urls.ts'
import { directSource } from './direct.ts'

/** `url:` entries. The file has no published hash, so it is hashed when it is locked. */
export const urlSource = directSource('url', async (address, slug) => {
  const url = new URL(address)
  if (url.username || url.password) {
    throw usageError(
      'INVALID_ENTRY',
      'Its url holds a password, which would end up in the lock.',
      'Use path: for a private file.',
    )
  }
  url.hash = ''
  return { filename: fileNameOf(url, slug), url: url.href, hashes: {} }
})

/** The last segment, or else a file name in the query, as download scripts have it, or else the slug. */
function fileNameOf(url: URL, slug: string): string {
  const segment = decodeSegment(url.pathname.split('/').at(-1) ?? '')
  const inQuery = [...url.searchParams.values()].map((value) => value.split('/').at(-1) ?? '')
  const names = [segment, ...inQuery].filter(isSafeFileName)
  const isFile = (name: string) => /\.(?!php|aspx?|jsp|cgi)[a-z]\w{1,7}$/i.test(name)
  return (
    names.find((name) => /\.(jar|zip)$/i.test(name)) ??
    (names[0] === segment && isFile(segment) ? segment : toFileName(slug).replaceAll('.', '-'))
  )
}
