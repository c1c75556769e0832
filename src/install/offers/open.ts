import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readZip } from '../../archive/read-zip.ts'
import { archiveFormatOf } from '../../bundle/carriers.ts'
import { MANIFEST_NAME } from '../../bundle/manifest.ts'
import { openBundle } from '../../bundle/read.ts'
import { type Context, resolveUserPath } from '../../context/context.ts'
import { MRPACK_INDEX } from '../../formats/mrpack.ts'
import { isHttpUrl } from '../../net/urls.ts'
import { usageError } from '../../support/errors.ts'
import type { OpenOffer } from '../install.ts'
import { bundleOffer } from './bundle.ts'

export interface Origin {
  /** A bundle, the address of a hosted bundle's manifest, or an mrpack. Default: the project. */
  from?: string
  /** The project's variant, or `base`. Default: the one that the folder has. */
  variant?: string
}

/** Each kind's code is loaded only when it is needed: a bundle does without the resolver and its parsers. */
export function offerFrom({ from, variant, into }: Origin & { into: string }, context: Context): OpenOffer {
  return async (side, current) => {
    if (
      from === undefined ||
      (resolveUserPath(context.root, from) === context.root && !isBundleFolder(context.root))
    ) {
      const { projectOffer } = await import('./project.ts')
      return projectOffer(
        { side, variant: variant ?? current?.variant, folder: resolveUserPath(context.root, into) },
        context,
      )
    }
    if (variant !== undefined) {
      throw usageError('USAGE', '--variant applies to a project only.', "Name that variant's bundle instead.")
    }
    const path = resolveUserPath(context.root, from)
    if (!isHttpUrl(from) && (await isMrpack(path, from))) {
      return (await import('./mrpack.ts')).mrpackOffer({ path, name: from, side }, context)
    }
    return bundleOffer(await openBundle(from, context), side, context)
  }
}

function isBundleFolder(path: string): boolean {
  return existsSync(join(path, MANIFEST_NAME)) && existsSync(join(path, 'objects'))
}

async function isMrpack(path: string, name: string): Promise<boolean> {
  if (archiveFormatOf(path) !== 'zip') return false
  return readZip(path, { name, only: (member) => member === MRPACK_INDEX }, async ({ size }) => size > 0)
}
