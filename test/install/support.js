import { chmodSync } from 'node:fs'
import { delimiter } from 'node:path'
import { tempFolder } from '../support/folders.js'
import { createWorld, FABRIC } from '../support/world.js'

export const HEAD = FABRIC.replace('version: 1.0.0', 'version: ${VERSION:-1.0.0}')

export const FILES = 'files: [{ location: files, preserve: [options.txt] }]\n'

/** What the game sees in a folder. */
export function gameFiles(folder, name = '') {
  return Object.fromEntries(
    Object.entries(folder.snapshot(name)).filter(([path]) => !path.startsWith('.packwright/')),
  )
}

/** A pack at 1.0.0, and `advance` to turn it into 2.0.0, which adds, changes and drops files. */
export async function demoPack() {
  const world = await createWorld()
  const mods = {
    create: await world.modrinth.add('create'),
    dropped: await world.modrinth.add('dropped'),
    sodium: await world.modrinth.add('sodium', { project: { server_side: 'unsupported' } }),
    added: await world.modrinth.add('added'),
    jei: await world.curseforge.add('jei'),
  }
  const project = world.project({
    'packmaker.yml': `${HEAD}mods: [create, dropped, sodium, curseforge:jei]\n${FILES}`,
    'files/config/same.txt': 'same',
    'files/config/changed.txt': 'old',
    'files/scripts/gone.zs': 'gone',
    'files/options.txt': 'first',
  })
  const advance = () => {
    project.remove('files/scripts')
    project.write({
      '.env': 'VERSION=2.0.0',
      'packmaker.yml': `${HEAD}mods: [create, added, sodium, curseforge:jei]\n${FILES}`,
      'files/config/changed.txt': 'new',
      'files/options.txt': 'second',
    })
  }
  return { ...world, mods, project, advance, machine: () => machineIn(world), game: tempFolder() }
}

/** A folder without a project, whose commands use a store of their own. */
export function machineIn(world) {
  const [folder, store] = [world.project(), tempFolder()]
  const using = (run) => (command, options) =>
    run(command, { ...options, env: { PACKWRIGHT_CACHE_DIR: store.root, ...options?.env } })
  return { ...folder, store, run: using(folder.run), ok: using(folder.ok), result: using(folder.result) }
}

/** The error that a command prints with `--json`, and its exit code. */
export async function errorOf(folder, command, options) {
  const { code, stdout } = await folder.run(`${command} --json`, options)
  return { exit: code, ...JSON.parse(stdout).error }
}

/** Puts shell scripts first on the PATH. */
export function programs(scripts) {
  const bin = tempFolder()
  for (const [name, script] of Object.entries(scripts)) {
    bin.write({ [name]: `#!/bin/sh\n${script}\n` })
    chmodSync(bin.path(name), 0o755)
  }
  return { PATH: bin.root + delimiter + process.env.PATH }
}

/** Stands in for Java: it acts as Fabric's installer, and otherwise runs `server`. Calls go to `calls.txt`. */
export function fakeJava({
  version = '21.0.4',
  installer = 'touch fabric-server-launch.jar',
  server = '',
} = {}) {
  return programs({
    java: `if [ "$1" = -version ]; then echo 'openjdk version "${version}"' >&2; exit; fi
echo "$@" >>calls.txt
case "$*" in *installer*) ${installer}; exit ;; esac
${server}`,
  })
}
