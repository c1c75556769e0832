// Scripts and programs depend on these names. After a change that is meant, `vitest run -u` rewrites the snapshots.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { allCommands, helpOf } from '../support/commands.js'
import { tempFolder } from '../support/folders.js'
import { execute, REPOSITORY } from '../support/processes.js'
import { createWorld } from '../support/world.js'

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')

/** The names in `src/index.ts`, those of types with `type` before them. */
function exportedNames() {
  return [...read('src/index.ts').matchAll(/export (type )?\{([^}]*)\}/g)]
    .flatMap(([, prefix = '', names]) => names.match(/\w[\w ]*\w/g).map((name) => prefix + name))
    .map((name) => name.replace(/\w+ as /, ''))
    .sort()
}

test('the public API', async () => {
  const names = exportedNames()
  const library = await import('../../dist/js/index.js')
  const [types, values] = [true, false].map((isType) =>
    names.filter((name) => name.startsWith('type ') === isType),
  )
  expect(Object.keys(library).sort()).toEqual(values)
  await expect(`${[...values, ...types].join('\n')}\n`).toMatchFileSnapshot('snapshots/api.txt')
})

test('the help of every command', async () => {
  const commands = allCommands()
  const pages = [...commands].map(([name, command]) => `$ ${name} --help\n${helpOf(command)}`)
  await expect(pages.join('\n')).toMatchFileSnapshot('snapshots/help.txt')

  const project = (await createWorld()).project()
  expect((await project.ok('cache gc --help')).stdout).toBe(helpOf(commands.get('packwright cache gc')))
})

test('strict TypeScript can import every name with only what the package installs', async () => {
  const app = tempFolder({
    'app.mts': `import { ${exportedNames().join(', ')} } from 'packwright'
const report: BuildReport = await build({ targets: ['mrpack'], env: process.env })
// @ts-expect-error: the types are not all \`any\`.
await build({ format: 'rar' })
`,
  })
  const installed = (name) => app.path(`node_modules/${name}`)
  const manifest = JSON.parse(read('package.json'))
  for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
    mkdirSync(dirname(installed(name)), { recursive: true })
    symlinkSync(join(REPOSITORY, 'node_modules', name), installed(name), 'junction')
  }
  cpSync(join(REPOSITORY, 'package.json'), installed('packwright/package.json'))
  const tsc = (cwd, ...args) =>
    execute(process.execPath, [join(REPOSITORY, 'node_modules/typescript/bin/tsc'), ...args], { cwd })

  const emitted = await tsc(
    REPOSITORY,
    '-p',
    'tsconfig.types.json',
    '--outDir',
    installed('packwright/dist/types'),
  )
  expect(emitted).toMatchObject({ code: 0, stdout: '' })
  const strict = '--noEmit --strict --module nodenext --target es2022 --types node'.split(' ')
  expect(await tsc(app.root, ...strict, 'app.mts')).toMatchObject({ code: 0, stdout: '' })
})
