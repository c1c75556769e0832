import { installDebianPackages, installPythonPackage } from './installers.js'
import { findCommand } from './programs.js'

/**
 * The programs that the tests hand our artifacts to. One that the machine has, and that passes its
 * `probe`, is used as it is. `debian` names its package, or several of which the first known one counts.
 */
const CONSUMERS = {
  '7zz': { probe: ['i'], debian: ['7zip-standalone', '7zip'] },
  bsdtar: { probe: ['--version'], debian: ['libarchive-tools'] },
  busybox: { probe: ['true'], debian: ['busybox'] },
  dash: { probe: ['-c', ':'], debian: ['dash'] },
  shellcheck: { probe: ['--version'], debian: ['shellcheck'] },
  unzip: { probe: ['-v'], debian: ['unzip'] },
  java: { probe: ['--describe-module', 'jdk.compiler'] },
  python: { names: ['python3', 'python'], probe: ['-c', 'import sys; sys.exit(sys.version_info < (3, 11))'] },
  pwsh: { probe: ['-Version'], optional: true },
}

const LAUNCHER_LIBRARY = 'minecraft-launcher-lib==8.0'

/** Vitest's global setup. With apt a missing consumer fails the run; elsewhere its tests are skipped. */
export async function setup(project) {
  const hasApt = process.platform === 'linux' && findCommand(['apt-get'], ['--version']) !== undefined
  if (hasApt) {
    const absent = Object.keys(CONSUMERS).filter((name) => CONSUMERS[name].debian && !find(name))
    await installDebianPackages(absent.map((name) => CONSUMERS[name].debian))
  }
  const commands = Object.fromEntries(Object.keys(CONSUMERS).map((name) => [name, find(name)]))
  commands['minecraft-launcher-lib'] =
    commands.python && (await installPythonPackage(commands.python, LAUNCHER_LIBRARY))

  const missing = Object.keys(commands).filter((name) => !commands[name])
  const required = hasApt ? missing.filter((name) => !CONSUMERS[name]?.optional) : []
  if (required.length > 0) {
    throw new Error(
      `Could not find or install ${required.join(', ')}. The machine needs a JDK, Python 3.11 with pip, and its package registries.`,
    )
  }
  if (missing.length > 0) console.warn(`Skipping the tests of missing consumers: ${missing.join(', ')}.`)
  project.provide('commands', commands)
}

function find(name) {
  const { names = [name], probe } = CONSUMERS[name]
  return findCommand(names, probe)
}
