import type { Unchecked } from '../../check/types.ts'
import { groupBy } from '../../support/collections.ts'
import type { Reporter } from '../../support/reporter.ts'

/** Not a warning: linking mods is nothing that `--fail-on-warning` should stop for. */
export function sayUnchecked(unchecked: Unchecked[] | undefined, reporter: Reporter): void {
  for (const [variant, group] of groupBy(unchecked ?? [], (one) => one.variant)) {
    const sides = group.map(({ side }) => `the ${side}`).join(' and ')
    const pack = variant ? ` of variant ${variant}` : ''
    reporter.info(
      `Not checked: ${sides}${pack}. \`build --check\` fetches the mods that this build did not need, and checks them.`,
    )
  }
}
