import { utimesSync } from 'node:fs'
import { hash } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

export const objectOf = ({ bytes }) => `objects/${hash('sha512', bytes).slice(0, 2)}/${hash('sha512', bytes)}`

export const definitionOf = (...mods) =>
  `${FABRIC}targets: [server-full]\nmods: [${mods}]\nfiles: [{ location: overrides }]\n`

/** A pack with a mod from each site and a local file, built once. */
export async function builtPack() {
  const world = await createWorld()
  const create = await world.modrinth.add('create')
  const jei = await world.curseforge.add('jei')
  const project = world.project({
    'packmaker.yml': definitionOf('create', 'curseforge:jei'),
    'overrides/config/a.txt': 'a local file',
  })
  await project.ok('build')
  return { ...world, project, create, jei }
}

/** Makes every file in a folder look that many days old. */
export function age(folder, days) {
  const then = new Date(Date.now() - days * 86_400_000)
  for (const file of folder.list()) utimesSync(folder.path(file), then, then)
}
