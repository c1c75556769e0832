import { withContext } from '../../context/context.ts'
import { usageError } from '../../support/errors.ts'
import type { CheckOptions, CheckResult } from './types.ts'

/** Tells whether a pack or a mods folder would start. What is wrong with it is the result, not an error. */
export function check(options: CheckOptions = {}): Promise<CheckResult> {
  return withContext(options, async (context) => {
    const { folder, minecraft, loader, fix, variants } = options
    if (folder === undefined) {
      if (minecraft || loader)
        throw usageError(
          'USAGE',
          '--minecraft and --loader describe a folder of jars.',
          'Name the folder, or leave them out to check the project.',
        )
      return (await import('./project.ts')).checkProject(options, context)
    }
    if (fix || variants?.length)
      throw usageError(
        'USAGE',
        `A folder of jars has no ${fix ? 'lock to fix' : 'variants'}.`,
        'Make it a project with `packwright init`.',
      )
    return (await import('./folder.ts')).checkFolder(folder, options, context)
  })
}
