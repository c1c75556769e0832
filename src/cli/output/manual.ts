import { existsSync } from 'node:fs'
import { packagePath } from '../../support/package.ts'

/** Turns each `docs/NAME.md` into that page's path. The manual is in the package, not in the reader's project. */
export function withManualPaths(text: string): string {
  return text.replace(/(?<=^|\s)docs\/[a-z]+\.md/g, (page) => {
    const path = packagePath(page)
    return existsSync(path) ? path : page
  })
}
