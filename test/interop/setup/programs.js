import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { REPOSITORY } from '../../support/processes.js'

/** Everything that the interop tests install. Git ignores it, and removing it starts afresh. */
export const TOOLS = join(REPOSITORY, '.interop')

/** Where Debian's packages are unpacked. */
export const DEBIAN_ROOT = join(TOOLS, 'debian')

/** The first of `names` that succeeds with the arguments `probe`, as `{ program, env }`. */
export function findCommand(names, probe) {
  const installed = process.env.PATH.split(delimiter).map((folder) => ({ folder, env: {} }))
  const extension = process.platform === 'win32' ? '.exe' : ''
  return names
    .flatMap((name) =>
      [...installed, ...unpackedFolders()].map(({ folder, env }) => ({
        program: join(folder, name + extension),
        env,
      })),
    )
    .find(
      ({ program, env }) =>
        existsSync(program) &&
        spawnSync(program, probe, { stdio: 'ignore', env: { ...process.env, ...env } }).status === 0,
    )
}

function unpackedFolders() {
  const libraries = ['lib', 'usr/lib']
    .map((name) => join(DEBIAN_ROOT, name))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((architecture) => join(folder, architecture)))
  const env = { LD_LIBRARY_PATH: libraries.join(':') }
  return ['bin', 'usr/bin'].map((name) => ({ folder: join(DEBIAN_ROOT, name), env }))
}
