import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

// This file is two folders below the package's root, both as source and once bundled.
const root = new URL('../../', import.meta.url)

/** Where a file of this package is. */
export function packagePath(name: string): string {
  return fileURLToPath(new URL(name, root))
}

export const PACKWRIGHT_VERSION: string = JSON.parse(
  readFileSync(packagePath('package.json'), 'utf8'),
).version

/** A file of the package's `templates/` folder. */
export function readTemplate(name: string): string {
  return readFileSync(packagePath(`templates/${name}`), 'utf8').replaceAll('\r\n', '\n')
}
