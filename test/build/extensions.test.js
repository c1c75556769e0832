import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { hash, jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

/** The modules that docs/extensions.md shows, so that the page stays true. */
const [target, source] = readFileSync(new URL('../../docs/extensions.md', import.meta.url), 'utf8').match(
  /(?<=```js\r?\n)\/\/ tools.*?(?=```)/gs,
)

test('extensions add a target and a source', async () => {
  const { internet, project: create } = await createWorld()
  const bytes = await jarOf('tweaks')
  internet.serve('https://mods.example.org/tweaks-2.jar', bytes)
  const builds = [{ version: '2', minecraft: ['1.21.1'], date: '2026-01-01', sha256: hash('sha256', bytes) }]
  internet.route('GET mods.example.org/tweaks.json', () => builds)
  const project = create({
    'packmaker.yml': `${FABRIC}extensions: [./tools/checksums.mjs, tools/team.mjs]\nmods: ["team:tweaks"]`,
    'tools/checksums.mjs': target,
    'tools/team.mjs': source,
  })

  await project.ok('build checksums')
  const zip = await project.zip('dist/demo-1.0.0-checksums.zip')
  expect(zip.text('SHA1SUMS')).toBe(`${hash('sha1', bytes)}  mods/tweaks-2.jar\n`)
  expect(project.locked().tweaks).toMatchObject({ source: 'team', version: '2' })
})

test.each([
  ['export default { targets: [{ name: "mrpack", layout() {} }] }', 'already has "mrpack"'],
  ['export default { targets: [{ name: "mine" }] }', 'layout: must be a function'],
  ['export const nothing = 1', 'exports no targets'],
  ['syntax error', 'cannot be used'],
  [
    'export default { targets: [{ name: "mine", layout: () => [{ path: "a" }] }] }',
    'did not return a list of entries',
  ],
  [
    'export default { targets: [{ name: "mine", layout: () => [{ path: "../a", data: "" }] }] }',
    'could leave its folder',
  ],
])('%s is a clear error', async (module, message) => {
  const project = (await createWorld()).project({
    'packmaker.yml': `${FABRIC}extensions: x.mjs`,
    'x.mjs': module,
  })
  const { code, stderr } = await project.run('build mine')
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
})

test("an extension's PackwrightError is reported as such, not as a bug", async () => {
  const library = new URL('../../dist/js/index.js', import.meta.url)
  const project = (await createWorld()).project({
    'packmaker.yml': `${FABRIC}extensions: x.mjs`,
    'x.mjs': `import { PackwrightError } from '${library}'
      const refusal = new PackwrightError('usage', { code: 'NO_ICON', message: 'The pack has no icon.' })
      export default { targets: [{ name: 'mine', layout() { throw refusal } }] }`,
  })
  const { code, stdout } = await project.run('build mine --json')
  expect([code, JSON.parse(stdout).error.code]).toEqual([2, 'NO_ICON'])
})
