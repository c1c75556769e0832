import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

/** Turns each `docs/NAME.md` into that page's path. The manual is in the package, not in the reader's project. */
export function withManualPaths(text: string): string {
  return text.replace(/(?<=^|\s)docs\/[a-z]+\.md/g, (page) => {
    const path = join(createRequire(import.meta.url).resolve('packwright/package.json'), '..', page)
    return existsSync(path) ? path : page
  })
}
