import { appendFileSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { BIN, isInstalled } from '../test/support/processes.js'
import { inMegabytes, median, print, ratio } from './measure.js'
import { createRandom, publishMods, writeProject } from './pack.js'
import { writePackwizPack } from './packwiz.js'

const THREE = 'build client-full server-full bundle --clean'
const FOLDERS = ['client-full', 'server-full', 'bundle'].map((target) => `bench-1-${target}`)
const ARCHIVER = fileURLToPath(new URL('archiver.js', import.meta.url))
const REPEAT = fileURLToPath(new URL('repeat.js', import.meta.url))

const remove = (...path) => rmSync(join(...path), { recursive: true, force: true })
const sizeOf = (folder, ending) =>
  readdirSync(folder, { recursive: !ending })
    .filter((name) => name.endsWith(ending ?? ''))
    .map((name) => statSync(join(folder, name)))
    .reduce((total, stats) => total + (stats.isFile() ? stats.size : 0), 0)
const apiCount = ({ requests }) =>
  `${requests.filter(({ host }) => host.startsWith('api.')).length} API requests of ${requests.length}`

let release = 1
const newVersion = (cwd) => ({ cwd, env: { VERSION: String(++release) } })

/** Each case gets the runner, the services, and the main pack's mods and folder (`cwd`), already locked. */
export const CASES = {
  async cold({ packwright, work, cwd }) {
    remove(work, 'store')
    const empty = await packwright(THREE, newVersion(cwd))
    print(
      'three archives, empty store',
      empty,
      `${empty.requests.length} requests for ${new Set(empty.requests.map(String)).size} files`,
    )
    for (const folder of ['deflated', 'notes']) remove(work, 'store', folder)
    return { downloaded: await packwright(THREE, newVersion(cwd)) }
  },

  async warm({ packwright, cwd }) {
    await packwright(THREE, newVersion(cwd))
    const warm = await median(3, () => packwright(THREE, newVersion(cwd)))
    warm.size = sizeOf(join(cwd, 'dist'), '.zip')
    const tarGz = await median(3, () =>
      packwright('build server-full --format tar.gz --clean', newVersion(cwd)),
    )
    tarGz.size = sizeOf(join(cwd, 'dist'), '.tar.gz')
    return { warm, tarGz }
  },

  async peers({ packwright, shell, node, work, cwd }) {
    const ready = { cwd: join(work, 'ready') }
    await packwright(`${THREE} --format dir --out-dir ${ready.cwd}`, { cwd })
    const each = (command) =>
      FOLDERS.map((name) => `(cd ${name} && ${command.replace('OUT', `../${name}`)})`).join('; ')
    const zip = await shell(each('zip -qr OUT.zip .'), ready)
    zip.size = sizeOf(ready.cwd, '.zip')
    print('zip -qr, three ready folders', zip, inMegabytes(zip.size))
    print(
      'archiver, the same',
      await node([ARCHIVER, ...FOLDERS], ready),
      inMegabytes(sizeOf(ready.cwd, '.zip')),
    )
    print('cat, the same bytes', await shell(each('find . -type f -exec cat {} + > OUT.cat'), ready))
    const tar = await shell(`tar czf server.tar.gz -C ${FOLDERS[1]} .`, ready)
    tar.size = sizeOf(ready.cwd, '.tar.gz')
    print('tar czf, one ready folder', tar, inMegabytes(tar.size))
    remove(ready.cwd)
    return { zip, tar }
  },

  async linked({ packwright, time, work, cwd, mods, internet }) {
    const cache = { PACKWRIGHT_CACHE_DIR: join(work, 'linked-store') }
    const build = (version) =>
      packwright('build mrpack --clean', { cwd, env: { ...cache, VERSION: version } })
    const first = await build('a')
    print('mrpack, fresh lock, empty store', first, `${first.requests.length} requests`)
    print('mrpack, warm', await median(3, (run) => build(`b${run}`)))
    if (!isInstalled('packwiz')) return console.log('packwiz is not on PATH, so it is not compared.')
    const tree = { cwd: writePackwizPack(join(work, 'packwiz'), cwd, mods, internet) }
    const exportPack = () => time('packwiz', ['modrinth', 'export', '--restrictDomains=false'], tree)
    const cold = await exportPack()
    print('packwiz modrinth export, empty cache', cold, `${cold.requests.length} requests`)
    print('packwiz modrinth export, warm', await median(3, exportPack))
  },

  async startup({ packwright, time, cwd }) {
    await packwright('build all --clean', { cwd })
    const labels = ['node -e 0', '--version', '--help', 'build all with nothing changed']
    const commands = [
      ['-e', '0'],
      [BIN, '--version'],
      [BIN, '--help'],
      [BIN, 'build', 'all', '--clean'],
    ]
    const { stdout } = await time(process.execPath, [REPEAT, JSON.stringify(commands)], { cwd })
    const times = JSON.parse(stdout)
    for (const [index, seconds] of times.entries())
      print(labels[index], { seconds }, `${ratio(seconds, times[0])} node -e 0`)
  },

  async check({ packwright, work, cwd, mods }) {
    const bare = join(work, 'jars-only')
    writeProject(bare, { entries: mods.map(({ slug }) => slug) })
    for (const [label, pack] of Object.entries({ '300 jars': bare, 'the whole pack': cwd })) {
      await packwright('sync', { cwd: pack })
      remove(work, 'store', 'notes')
      print(`check of ${label}, downloaded but never read`, await packwright('check', { cwd: pack }))
      print(`check of ${label}, again`, await median(5, () => packwright('check', { cwd: pack })))
    }
  },

  async install({ packwright, work, mods, modrinth }) {
    const cwd = join(work, 'installed')
    const others = await publishMods(modrinth, { prefix: 'other', count: 3, scale: 0.99 })
    // The game's machine has a store of its own, so what it lacks has to come from the bundle.
    const game = { cwd, env: { PACKWRIGHT_CACHE_DIR: join(cwd, 'store') } }
    async function release(swapped) {
      writeProject(cwd, { entries: [swapped, ...mods.slice(1)].map(({ slug }) => slug), files: 3000 })
      await packwright('build bundle --clean', { cwd })
      return packwright('install dist/bench-1-bundle.zip --into game --side server --json', game)
    }
    print('install from a bundle, empty folder and store', await release(mods[0]))
    const update = await median(3, (run) => release(others[run]))
    print('the same, one mod replaced', update, `${JSON.parse(update.stdout).fetched.objects} object`)
    remove(cwd)
  },

  async variants({ packwright, work, mods, modrinth }) {
    const swapped = await publishMods(modrinth, { prefix: 'swapped', count: 10, scale: 0.99 })
    for (const count of [0, 10]) {
      const cwd = join(work, `variants-${count}`)
      const variants = swapped
        .slice(0, count)
        .map(({ slug }, n) => [`v${n}`, { mods: [slug], remove: [mods.at(-1 - n).slug] }])
      writeProject(cwd, { entries: mods.map(({ slug }) => slug), files: 3000 })
      appendFileSync(
        join(cwd, 'packmaker.yml'),
        `variants: ${JSON.stringify(Object.fromEntries(variants))}\n`,
      )
      const store = join(cwd, 'store')
      const build = (VERSION) =>
        packwright('build mrpack server-full --clean', { cwd, env: { VERSION, PACKWRIGHT_CACHE_DIR: store } })
      const first = await build('a')
      const notes = [`${first.requests.length} requests`, `${inMegabytes(sizeOf(store))} stored`]
      print(`${count} variants, no lock, empty store`, first, ...notes)
      print(`${count} variants, warm`, await build('b'))
      remove(cwd)
    }
  },

  async locks({ packwright, work, mods, curseforge }) {
    const listed = await publishMods(curseforge, { prefix: 'cf', count: 300, scale: 0.01 })
    const packs = {
      'Modrinth mods': { entries: mods.map(({ slug }) => slug) },
      'CurseForge slugs': { source: 'curseforge', entries: listed.map(({ slug }) => slug) },
      'CurseForge ids': {
        entries: listed.map(({ slug, projectId }) => `${slug}: { curseforgeid: ${projectId} }`),
      },
    }
    for (const [name, pack] of Object.entries(packs)) {
      const cwd = join(work, name)
      writeProject(cwd, pack)
      const locked = await packwright('lock', { cwd })
      print(`first lock of 300 ${name}`, locked, apiCount(locked))
    }
    const built = await packwright('build curseforge', { cwd: join(work, 'CurseForge ids') })
    print('curseforge, fresh lock', built, `${built.requests.length} requests`)
  },

  async huge({ packwright, work }) {
    const cwd = join(work, 'huge')
    writeProject(cwd, { entries: [], files: 1 })
    mkdirSync(join(cwd, 'overrides', 'maps'))
    const random = createRandom('huge')
    for (let part = 0; part < 100; part++)
      appendFileSync(join(cwd, 'overrides', 'maps', 'world.bin'), random.bytes(1e7))
    print('server-full with one file of 1 GB, first build', await packwright('build server-full', { cwd }))
    remove(cwd)
  },

  async scale({ packwright, work, modrinth }) {
    const small = await publishMods(modrinth, { prefix: 'many', count: 3000, scale: 0.05 })
    const results = []
    for (const count of [300, 3000]) {
      const cwd = join(work, `scale-${count}`)
      writeProject(cwd, { entries: small.slice(0, count).map(({ slug }) => slug), files: count * 10 })
      const options = (VERSION) => ({
        cwd,
        env: { VERSION, PACKWRIGHT_CACHE_DIR: join(work, `store-${count}`) },
      })
      const run = {
        first: await packwright(THREE, options('a')),
        warm: await median(3, (n) => packwright(THREE, options(`b${n}`))),
      }
      for (const [name, result] of Object.entries(run)) {
        const base = results[0]?.[name]
        const notes = base
          ? [
              `${ratio(result.seconds, base.seconds)} the time`,
              `${ratio(result.megabytes, base.megabytes)} the memory`,
            ]
          : []
        print(`${count} small mods, ${count * 10} files, ${name} build`, result, ...notes)
      }
      results.push(run)
    }
  },
}
