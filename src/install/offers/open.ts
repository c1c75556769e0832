import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { MANIFEST_NAME } from '../../bundle/manifest.ts'
import { openBundle } from '../../bundle/read.ts'
import { type Context, resolveUserPath } from '../../context/context.ts'
import { usageError } from '../../support/errors.ts'
import { isHttpUrl } from '../../support/urls.ts'
import type { OpenOffer } from '../install.ts'
import { onlySide } from '../runtime.ts'
import { bundleOffer } from './bundle.ts'

export interface Origin {
  /** A bundle, the address of a hosted bundle's manifest, or an `.mrpack`. Default: the project. */
  from?: string
  /** The project's variant, or `base`. Default: the one that the folder has. */
  variant?: string
}

/** Each kind's code is loaded only when it is needed: a bundle does without the resolver and its parsers. */
export function offerFrom({ from, variant, into }: Origin & { into: string }, context: Context): OpenOffer {
  const { root } = context
  return async (side, current) => {
    if (from === undefined || namesProject(from, root)) {
      const { projectOffer } = await import('./project.ts')
      const folder = resolveUserPath(root, into)
      return projectOffer({ side, variant: variant ?? current?.variant, folder }, context)
    }
    if (variant !== undefined) {
      throw usageError('USAGE', '--variant applies to a project only.', "Name that variant's bundle instead.")
    }
    const path = resolveUserPath(root, from)
    if (/\.mrpack$/i.test(from) && !isHttpUrl(from) && existsSync(path)) {
      return (await import('./mrpack.ts')).mrpackOffer(
        { path, name: from, side: side ?? onlySide() },
        context,
      )
    }
    const bundle = await openBundle(from, context)
    return bundleOffer(bundle, side ?? onlySide(bundle.manifest.loader), context)
  }
}

/** `install .` means the project, unless the working folder is an unpacked bundle. */
function namesProject(from: string, root: string): boolean {
  const isBundle = [MANIFEST_NAME, 'objects'].every((name) => existsSync(join(root, name)))
  return resolveUserPath(root, from) === root && !isBundle
}
