import type { Runtime } from '../loaders/types.ts'
import type { Pack } from '../pack/types.ts'
import type { Placement } from '../support/sides.ts'

export const BUNDLE_VERSION = 1

/** For each side a path occurs once, so installing needs no rule about layers. */
export interface BundleFile extends Placement {
  path: string
  sha512: string
  size: number
  preserve?: boolean
  executable?: boolean
  /** The rest is set for an entry of the lock. */
  kind?: string
  slug?: string
  name?: string
  version?: string
  license?: string
  page?: string
  /** Whether an optional entry is chosen at first. */
  selected?: boolean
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
  runtime: Runtime
  files: BundleFile[]
}

export function objectPath(sha512: string): string {
  return `objects/${sha512.slice(0, 2)}/${sha512}`
}

/** `1.<version>.<publisher>.<type>.<name>`. Different versions can share one, so it is never an identity. */
export function packId({ name, version, authors }: Pack): string {
  const segment = (text = '') =>
    text
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'unknown'
  const number = BigInt(version.match(/\d+(\.\d+)*/)?.[0].replaceAll('.', '') ?? 0)
  return `1.${number}.${segment(authors[0])}.modpack.${segment(name)}`
}
