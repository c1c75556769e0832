import type { Runtime } from '../loaders/types.ts'
import type { Pack } from '../pack/types.ts'
import type { Placement } from '../support/sides.ts'

export const BUNDLE_VERSION = 1

export const MANIFEST_NAME = 'manifest.json'

/** For each side a path occurs once, so installing needs no rule about layers. */
export interface BundleFile extends Placement {
  path: string
  sha512: string
  size: number
  preserve?: boolean
  executable?: boolean
  /** The rest is set for an entry of the lock. */
  id?: string
  kind?: string
  slug?: string
  name?: string
  version?: string
  license?: string
  page?: string
  /** Whether an optional entry is chosen at first. */
  selected?: boolean
  /** The slugs of the entries that it requires. */
  requires?: string[]
}

export interface BundleManifest {
  bundleVersion: number
  id: string
  name: string
  title: string
  version: string
  variant?: string
  minecraft: string
  loader: { name: string; version: string } | null
  launch: Pack['launch']
  runtime?: Runtime
  /** Set for a delta, which lists every file but lacks the objects of this earlier release. */
  base?: { id: string; name: string; version: string }
  files: BundleFile[]
}

export function objectPath(sha512: string): string {
  return `objects/${sha512.slice(0, 2)}/${sha512}`
}
