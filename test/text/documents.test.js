import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { packOf, plainPack, TEXT } from './support.js'

test('file names lose what is unsafe, and the JSON and TOML manifests keep it', async () => {
  const { project, run, mod } = await packOf()
  const { artifacts } = JSON.parse((await run('build mrpack curseforge bundle packwiz sbom --json')).stdout)
  const paths = Object.fromEntries(artifacts.map(({ target, path }) => [target, path]))
  for (const path of Object.values(paths)) expect(path).toMatch(/^dist\/(?!.*\.\.)[\w.+-]+$/)
  expect(project.list()).toEqual(
    [
      ...Object.values(paths),
      'dist/SHA256SUMS',
      'dist/build.json',
      'packmaker.lock.json',
      'packmaker.yml',
    ].sort(),
  )

  const read = async (target, name) => (await project.zip(paths[target])).text(name)
  const path = `mods/${mod.filename}`
  expect(JSON.parse(await read('mrpack', 'modrinth.index.json'))).toMatchObject({
    ...{ name: TEXT, versionId: TEXT, summary: TEXT },
    files: [{ path }],
  })
  expect(JSON.parse(await read('curseforge', 'manifest.json'))).toMatchObject({
    name: TEXT,
    version: TEXT,
    author: TEXT,
  })
  expect(JSON.parse(await read('bundle', 'manifest.json'))).toMatchObject({
    title: TEXT,
    version: TEXT,
    files: [{ path }],
  })
  expect(project.json(paths.sbom).metadata.component.version).toBe(TEXT)

  const [root, metafile] = [await read('packwiz', 'pack.toml'), await read('packwiz', 'mods/mod.pw.toml')]
  expect(parse(root)).toMatchObject({ name: TEXT, version: TEXT, author: TEXT, description: TEXT })
  expect(parse(metafile)).toMatchObject({ name: TEXT, filename: mod.filename, option: { description: TEXT } })
  expect(root + metafile, 'packwiz-installer refuses it unescaped').not.toContain('\uFFFD')
})

test("the report has the same tags and attributes whatever the pack's text is", async () => {
  const [awkward, plain] = [await (await packOf()).build('report'), await (await plainPack()).build('report')]
  const markup = (html) => html.match(/<[^>]*>/g).map((tag) => tag.replace(/"[^"]*"/g, '""'))
  expect(markup(awkward)).toEqual(markup(plain))
  const named = { lt: '<', gt: '>', amp: '&' }
  const title = awkward
    .match(/<title>(.*?)<\/title>/s)[1]
    .replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => named[name] ?? String.fromCodePoint(code))
  expect(title).toContain(`${TEXT} ${TEXT}`)
})

test('under GitHub Actions the text is no command to the runner, and no markup in the summary', async () => {
  const { project, run } = await packOf({ env: { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: 'summary' } })
  const [built, shown] = [await run('build server-full --json'), await run('info mod')]
  expect(JSON.parse(built.stdout).version).toBe(TEXT)
  expect(shown.stdout).toContain('warning::a')
  for (const { stdout, stderr } of [built, shown]) expect(stdout + stderr).not.toMatch(/^\s*::|##\[/m)

  const withText = project
    .text('summary')
    .split('\n')
    .filter((line) => line.includes('touch ran'))
  expect(withText.join('\n')).toMatch(/^## .*\n(.*\n)*\| .* \| server-full \|$/)
  for (const line of withText) expect(line.replace(/\\./g, '')).not.toMatch(/[<`[$]/)
})

test('init keeps the text of an imported pack, and reads no variable in it', async () => {
  const text = `${TEXT} \${HOME} $$ {{ title }}`
  const { project, run, build } = await packOf()
  const index = { ...(await build('mrpack')).json('modrinth.index.json'), name: text, summary: text }
  project.write({ 'modrinth.index.json': index })
  await run('init copy --from modrinth.index.json')
  const { artifacts } = await project.result('-w copy build mrpack')
  expect((await project.zip(`copy/${artifacts[0].path}`)).json('modrinth.index.json')).toEqual(index)
})
