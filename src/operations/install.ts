import { withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import { installOffer } from '../install/install.ts'
import { type Origin, offerFrom } from '../install/offers/open.ts'
import type { InstallResult, InstallSettings } from '../install/types.ts'
import { usageError } from '../support/errors.ts'

export interface InstallOptions extends Options, Origin, InstallSettings {}

/** Installs or updates one side of a pack in a folder. The folder ends up with all of it, or as it was. */
export function install(options: InstallOptions): Promise<InstallResult> {
  return withContext(options, async (context) => {
    if (options.rollback && (options.from ?? options.variant) !== undefined) {
      throw usageError(
        'USAGE',
        '--rollback takes no pack or variant.',
        'The folder remembers its previous install.',
      )
    }
    return (await installOffer(offerFrom(options, context), options, context)).result
  })
}
