import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { DEBIAN_ROOT, TOOLS } from './programs.js'

const ATTEMPTS = 3
const PAUSE_MS = 10_000
const TIMEOUT_MS = 240_000

/**
 * Unpacks packages, and the libraries that the machine lacks, without root and without changing the
 * system. Each of `wanted` is a list of names, of which the first that apt knows is taken.
 */
export async function installDebianPackages(wanted) {
  if (wanted.length === 0) return
  const work = join(TOOLS, 'apt')
  const apt = ['-qq', '--config-file', configureApt(work)]
  const isKnown = (name) =>
    spawnSync('apt-cache', [...apt, 'show', name], { encoding: 'utf8' }).stdout.includes('\nFilename: ')
  const download = ['install', '--download-only', '--reinstall', '--no-install-recommends', '--yes']

  const isDownloaded = await retry(() => {
    // A source that we take nothing from may fail, so only the download decides.
    succeeds('apt-get', [...apt, 'update'])
    const packages = wanted.map((names) => names.find(isKnown) ?? names.at(-1))
    console.log(`Fetching ${packages.join(', ')} with apt`)
    return succeeds('apt-get', [...apt, ...download, ...packages])
  })
  if (isDownloaded) {
    for (const name of readdirSync(join(work, 'archives')).filter((file) => file.endsWith('.deb')))
      execFileSync('dpkg-deb', ['--extract', join(work, 'archives', name), DEBIAN_ROOT])
  }
  rmSync(work, { recursive: true })
}

/** The command that runs `python` with this package, or undefined when pip cannot get it. */
export async function installPythonPackage(python, requirement) {
  const folder = join(TOOLS, 'python', requirement.replace('==', '-'))
  if (!existsSync(folder)) {
    const partial = `${folder}.partial`
    const install = ['-m', 'pip', 'install', '--quiet', '--only-binary=:all:', '--target', partial]
    const isInstalled = await retry(() => {
      console.log(`Fetching ${requirement} with pip`)
      rmSync(partial, { recursive: true, force: true })
      return succeeds(python.program, [...install, requirement])
    })
    if (!isInstalled) return undefined
    renameSync(partial, folder)
  }
  return { ...python, env: { PYTHONPATH: folder } }
}

/** The machine's sources and proxies, with lists and downloads of our own and none of its hooks. */
function configureApt(work) {
  for (const folder of ['lists', 'archives']) mkdirSync(join(work, folder, 'partial'), { recursive: true })
  const path = join(work, 'apt.conf')
  const lines = [
    '#clear APT::Update;',
    `Dir::State::Lists "${work}/lists";`,
    `Dir::Cache "${work}";`,
    `Dir::Cache::Archives "${work}/archives";`,
    'Debug::NoLocking "true";',
    'Acquire::Languages "none";',
  ]
  writeFileSync(path, `${lines.join('\n')}\n`)
  return path
}

function succeeds(program, args) {
  return (
    spawnSync(program, args, { stdio: ['ignore', 'inherit', 'inherit'], timeout: TIMEOUT_MS }).status === 0
  )
}

async function retry(action) {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await setTimeout(attempt * PAUSE_MS)
    if (action()) return true
  }
  return false
}
