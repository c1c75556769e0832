import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/processes.js'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
const folderOf = (path) => path.split('/')[0]

const layers = [...read('docs/architecture.md').matchAll(/^\| `(\w+)\/` \|/gm)]
  .map(([, name]) => name)
  .filter((name) => name !== 'src')

const sources = readdirSync(join(REPOSITORY, 'src'), { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && path !== 'index.ts')
  .map((path) => ({ path, text: read(`src/${path}`) }))

const filesWith = (pattern) => sources.filter(({ text }) => pattern.test(text)).map(({ path }) => path)

test('the table of folders lists every folder', () => {
  expect(layers.toSorted()).toEqual([...new Set(sources.map(({ path }) => folderOf(path)))].sort())
})

test('imports point down the table', () => {
  const depthOf = (path) => layers.indexOf(folderOf(path))
  const upward = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, specifier]) => posix.join(posix.dirname(path), specifier))
      .filter((imported) => depthOf(imported) < depthOf(path))
      .map((imported) => `${path} → ${imported}`),
  )
  expect(upward).toEqual([])
})

test.each([
  ['net', 'opens connections', /'(undici|node:(https?|http2|tls|dgram))'/],
  ['cli', 'prints, prompts or exits', /process\.(stdout|stderr|exit)|'@clack\/prompts'/],
])('only %s/ %s', (folder, _, pattern) => {
  expect([...new Set(filesWith(pattern).map(folderOf))]).toEqual([folder])
})
