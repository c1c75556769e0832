import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, sep } from 'node:path'
import { onTestFinished } from 'vitest'

/** A real folder with these files, removed when the test ends. */
export function tempFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'packwright-test-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }))
  return folderAt(root).write(files)
}

export function folderAt(root) {
  const path = (name = '') => join(root, name)
  const folder = {
    root,
    path,
    /** A value that is neither text nor bytes becomes JSON. */
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(path(name)), { recursive: true })
        writeFileSync(
          path(name),
          typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        )
      }
      return folder
    },
    remove: (name) => rmSync(path(name), { recursive: true }),
    has: (name) => existsSync(path(name)),
    bytes: (name) => readFileSync(path(name)),
    text: (name) => readFileSync(path(name), 'utf8'),
    json: (name) => JSON.parse(folder.text(name)),
    /** Every file below `name`, sorted, with forward slashes. */
    list: (name = '') =>
      (folder.has(name) ? readdirSync(path(name), { recursive: true }) : [])
        .filter((file) => statSync(join(path(name), file)).isFile())
        .map((file) => file.replaceAll(sep, '/'))
        .sort(),
    /** Every file below `name` with its bytes, to compare before and after. */
    snapshot: (name = '') =>
      Object.fromEntries(
        folder.list(name).map((file) => [file, folder.bytes(join(name, file)).toString('base64')]),
      ),
  }
  return folder
}
