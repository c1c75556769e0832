import { readFileSync } from 'node:fs'

// This file is two folders below the package's root, both as source and once bundled.
const root = new URL('../../', import.meta.url)

export const PACKWRIGHT_VERSION: string = JSON.parse(
  readFileSync(new URL('package.json', root), 'utf8'),
).version

/** A file of the package's `templates/` folder. */
export function readTemplate(name: string): string {
  return readFileSync(new URL(`templates/${name}`, root), 'utf8').replaceAll('\r\n', '\n')
}
