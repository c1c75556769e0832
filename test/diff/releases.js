import { jarOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const START = `${FABRIC.replace('1.0.0', '${VERSION:-dev}')}files:
  - overrides
  - { location: server, serveronly: true }
  - { location: stamped, template: true }
`

/** A locked pack, and `advance`, which makes one change of every kind to it and locks again. */
export async function changingPack() {
  const world = await createWorld()
  const { modrinth, curseforge } = world
  await modrinth.add('sodium', { version: 'mc1.21.1-0.5.9', project: { title: 'Sodium' } })
  await modrinth.add('iris', { version: '1.9.0' })
  await modrinth.add('iris', { version: '1.10.0' })
  for (const slug of ['jade', 'spark', 'steady']) await modrinth.add(slug)
  await curseforge.add('jei')
  const project = world.project({
    'packmaker.yml': `${START}mods: [sodium, iris, jade, spark, steady, curseforge:jei]\n`,
    '.gitignore': 'dist/\nold/\n',
    'overrides/config/same.txt': 'same\n',
    'overrides/config/edited.txt': 'before\n',
    'overrides/config/gone.txt': 'gone\n',
    'overrides/mods/tweaks-1.0.jar': await jarOf('tweaks', '1.0'),
    'server/server.properties': 'motd=a\n',
    'stamped/about.txt': '{{ name }} {{ version }}\n',
  })
  await project.ok('lock')

  async function advance() {
    await modrinth.add('sodium', {
      version: 'mc1.21.1-0.5.10',
      fields: { changelog: '# Fixes\n* No <b>crash</b>' },
    })
    await modrinth.add('sodium', { version: 'mc1.21.1-0.5.11', loaders: ['neoforge'] })
    await modrinth.add('sodium', { version: 'mc1.21.1-0.6.0' })
    await modrinth.add('lib')
    await modrinth.add('create', { requires: ['lib'] })
    await curseforge.add('jei', { version: '2.0.0' })
    for (const path of ['packmaker.lock.json', 'overrides/config/gone.txt', 'overrides/mods'])
      project.remove(path)
    project.write({
      'packmaker.yml': `${START}mods: [sodium, iris@1.9.0, create, { spark: { serveronly: true } }, steady, curseforge:jei]\n`,
      'overrides/config/edited.txt': 'after\n',
      'overrides/config/new.txt': 'new\n',
      'overrides/mods/tweaks-1.1.jar': await jarOf('tweaks', '1.1'),
      'server/server.properties': 'motd=b\n',
    })
    await project.ok('lock')
  }
  return { ...world, project, advance }
}

/** The slugs in each list of a result, and its files as `change side path`. */
export function summarize({ added, removed, updated, downgraded, moved, files }) {
  const lists = Object.entries({ added, removed, updated, downgraded, moved })
  return {
    ...Object.fromEntries(lists.map(([name, list]) => [name, list.map(({ slug }) => slug)])),
    files: files?.map(({ change, side, path }) => `${change} ${side} ${path}`) ?? null,
  }
}

export const EVERY_CHANGE = {
  added: ['create', 'lib'],
  removed: ['jade'],
  updated: ['jei', 'sodium', 'tweaks'],
  downgraded: ['iris'],
  moved: ['spark'],
  files: [
    'changed both config/edited.txt',
    'removed both config/gone.txt',
    'added both config/new.txt',
    'changed server server.properties',
  ],
}
