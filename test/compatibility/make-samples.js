// Writes one sample of each stored format with the compiled program: node test/compatibility/make-samples.js NAME
// Run it when a format's version goes up. The earlier samples stay as they are, for as long as they are supported.
import assert from 'node:assert/strict'
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { hash, jarOf, zipOf } from '../support/archives.js'
import { folderAt } from '../support/folders.js'
import { startInternet } from '../support/internet.js'
import { BIN, execute } from '../support/processes.js'
import { CURSEFORGE_KEY, serveCurseForge } from '../support/services/curseforge.js'
import { serveCurseForgeUploads } from '../support/services/curseforge-uploads.js'
import { serveModrinth } from '../support/services/modrinth.js'
import { serveRuntimes } from '../support/services/runtimes.js'
import { TOKENS } from '../support/services/uploads.js'

const DEFINITION = `name: sample
version: \${VERSION:-2.0.0}
authors: [Sample team]
minecraft: 1.21.1
fabric: 0.19.3
sources: [modrinth]
mods:
  - create
  - sodium
  - jade: { optional: true }
  - curseforge:jei
  - hud: { url: "https://example.org/hud.jar" }
  - tweaks: { path: tweaks.jar }
files: [{ location: files, preserve: [options.txt] }]
variants:
  lite: { remove: [create], publish: {} }
publish:
  curseforge: { project: 1000, targets: [curseforge] }
`

const OF_THIS_MACHINE = /\.packwright\/(claims|stamps)/

const [name] = process.argv.slice(2)
assert(name, 'Name the new folder of samples.')
const samples = folderAt(fileURLToPath(new URL(`samples/${name}`, import.meta.url)))
assert(!samples.has(), `samples/${name} exists, and samples are never rewritten.`)
const work = folderAt(realpathSync(mkdtempSync(join(tmpdir(), 'packwright-samples-'))))
const internet = await startInternet()
try {
  await serveSites()
  await useProduct()
  await keepSamples()
} finally {
  internet.close()
  rmSync(work.root, { recursive: true })
}

async function serveSites() {
  serveRuntimes(internet)
  const [modrinth, curseforge] = [serveModrinth(internet), serveCurseForge(internet)]
  curseforge.project('sample', { classId: 4471 })
  serveCurseForgeUploads(internet, curseforge)
  await modrinth.add('library')
  await modrinth.add('create', { requires: ['library'] })
  await modrinth.add('sodium', { project: { server_side: 'unsupported' } })
  await modrinth.add('jade')
  await curseforge.add('jei')
  internet.serve('https://example.org/hud.jar', await jarOf('hud'))
}

async function useProduct() {
  work.write({
    'project/packmaker.yml': DEFINITION,
    'project/tweaks.jar': await jarOf('tweaks'),
    'project/files/options.txt': 'fov:0.5\n',
    'project/files/config/edition.txt': 'first\n',
    'remote/quests.jar': await zipOf({
      'fabric.mod.json': { schemaVersion: 1, id: 'quests', version: '1.4.0' },
    }),
  })
  await ok('remote index ../remote')
  await ok('build bundle --variant base --out-dir ../bundles', { VERSION: '1.0.0' })
  await ok('install ../bundles/sample-1.0.0-bundle.zip --into ../installed --side server --without jade')
  cpSync(work.path('installed'), work.path('at-1.0.0'), { recursive: true })

  work.write({ 'project/files/config/edition.txt': 'second\n' })
  await ok('build bundle --variant base --out-dir ../bundles --since ../bundles/sample-1.0.0-bundle.zip')
  const update = 'install ../bundles/sample-2.0.0-bundle-delta.zip --into'
  await ok(`${update} ../installed`)
  await killOnceCommitted(`${update} ../interrupted`)

  await ok('build curseforge --variant base --out-dir release')
  await ok('publish --out-dir release')
}

async function killOnceCommitted(command) {
  const preload = fileURLToPath(new URL('../install/kill-at.cjs', import.meta.url))
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, KILL_IN: work.path('interrupted') }
  for (let at = 1; !work.has('interrupted/.packwright/journal.json'); at++) {
    rmSync(work.path('interrupted'), { recursive: true, force: true })
    cpSync(work.path('at-1.0.0'), work.path('interrupted'), { recursive: true })
    assert.equal((await run(command, { ...env, KILL_AT: String(at) })).signal, 'SIGKILL')
  }
}

async function keepSamples() {
  const isKept = (path) =>
    !/^(store|at-1\.0\.0|bundles\/(build\.json|SHA256SUMS))/.test(path) && !OF_THIS_MACHINE.test(path)
  for (const path of work.list().filter(isKept)) samples.write({ [path]: work.bytes(path) })
  // Notes only save work, and a reference's path would be this machine's. An archive keeps the paths short.
  const files = work.list('store').filter((path) => !/^(notes|tmp|references)\//.test(path))
  const references = work.list('store/references').map((file) => {
    const reference = work.json(`store/references/${file}`)
    const path = reference.path.replace(work.root, '/samples')
    return [`references/${hash('sha1', path)}`, { ...reference, path }]
  })
  const entries = [...files.map((path) => [path, work.bytes(`store/${path}`)]), ...references]
  samples.write({ 'store.zip': await zipOf(Object.fromEntries(entries)) })
}

function run(command, env) {
  return execute(process.execPath, [BIN, ...command.split(' ')], {
    cwd: work.path('project'),
    env: {
      ...{ HOME: work.root, CURSEFORGE_API_KEY: CURSEFORGE_KEY, ...TOKENS, ...env },
      ...{ PACKWRIGHT_CACHE_DIR: work.path('store'), PACKWRIGHT_MIRROR: internet.mirror },
    },
  })
}

async function ok(command, env) {
  const { code, stderr } = await run(command, env)
  assert.equal(code, 0, stderr)
}
