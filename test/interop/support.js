import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { expect, inject } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { execute } from '../support/processes.js'
import { serveLaunchers } from '../support/services/launchers.js'
import { createWorld, FABRIC } from '../support/world.js'

/** Without such a locale, the readers cannot write names outside ASCII. */
const LC_ALL = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8'

/** `{ program, env }` by the consumer's name, or undefined for one that is missing. */
export const commands = inject('commands')

export const driver = (name) => fileURLToPath(new URL(`drivers/${name}`, import.meta.url))

/** Runs a consumer, which must succeed, and returns what it printed. */
export async function consume(name, args, options) {
  const { program, env } = commands[name]
  const { code, stdout, stderr } = await execute(program, args, {
    ...options,
    env: { ...process.env, LC_ALL, ...env },
  })
  expect(code, `${name} ${args.join(' ')}\n${stderr}${stdout.slice(-2000)}`).toBe(0)
  return stdout
}

/** Each file's hash by its path. Names are composed, as readers on macOS take accents apart. */
export function digests(folder) {
  const paths = folder.list().filter((path) => !path.startsWith('.packwright/'))
  return Object.fromEntries(paths.map((path) => [path.normalize(), hash('sha1', folder.bytes(path))]))
}

const noise = (size) => createHash('shake256', { outputLength: size }).update('seed').digest()

/** A pack with every kind of entry, and the names and sizes that trouble readers. */
export async function variedPack() {
  const world = await createWorld()
  await serveLaunchers(world.internet)
  const metadata = { schemaVersion: 1, id: 'large', version: '1' }
  await world.modrinth.add('large', {
    bytes: await zipOf({ 'fabric.mod.json': metadata, data: noise(2_500_000) }, { store: true }),
    requires: ['library'],
  })
  await world.modrinth.add('library', { filename: "it's [a] library+1 100%.jar" })
  for (const slug of ['hud', 'admin', 'extra']) await world.modrinth.add(slug)
  await world.curseforge.add('jei')
  const project = world.project({
    'packmaker.yml': `${FABRIC}title: Démo "pack"
description: For other programs
mods:
  - large
  - curseforge:jei
  - hud: { clientonly: true }
  - admin: { serveronly: true }
  - extra: { optional: true }
files:
  - common
  - { location: client, clientonly: true }
  - { location: server, serveronly: true }
`,
    'common/.hidden': 'hidden',
    'common/config/empty.txt': '',
    'common/config/café/日本語 😀.txt': 'scripts',
    [`common/config/${'long name '.repeat(11)}.txt`]: 'longer than a tar header holds',
    'common/config/sided.txt': 'common',
    'common/world/noise.bin': noise(1_100_000),
    'common/world/zeros.bin': Buffer.alloc(3_000_000),
    'client/config/sided.txt': 'client',
    'server/config/sided.txt': 'server',
  })
  return { ...world, project }
}
