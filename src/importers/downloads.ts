import { decodeSegment } from '../support/urls.ts'
import type { SiteRef } from './types.ts'

/** Older addresses hold the version number where newer ones hold its id. */
const MODRINTH_FILE = /^https:\/\/cdn\.modrinth\.com\/data\/([0-9A-Za-z]+)\/versions\/([^/]+)\/[^/]+$/

/** The release that a download address belongs to, where the address itself tells. */
export function siteOfDownload(url: string): SiteRef | undefined {
  const [, project, release = ''] = url.match(MODRINTH_FILE) ?? []
  return project ? { source: 'modrinth', project, release: decodeSegment(release) } : undefined
}
