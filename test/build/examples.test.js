import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/processes.js'
import { createWorld } from '../support/world.js'

async function copyOf(example) {
  const world = await createWorld()
  const project = world.project()
  cpSync(join(REPOSITORY, 'fixtures', example), project.root, {
    recursive: true,
    filter: (path) => !path.endsWith('dist'),
  })
  return { ...world, project }
}

test('the example pack builds from its committed lock with no network and no warning', async () => {
  const { project } = await copyOf('example-pack')
  await project.ok('lock --dry-run --offline')
  const { artifacts } = await project.result('build all --offline --frozen --fail-on-warning', {
    env: { VERSION: '1.4.0' },
  })
  expect(artifacts).toHaveLength(6)
  expect((await project.zip('dist/hearth-1.4.0-server.zip')).text('server.properties')).toContain(
    'motd=Hearth 1.4.0\n',
  )
})

test('the example with real mods takes each from the site that it names', async () => {
  const { project, modrinth, curseforge } = await copyOf('real-mods')
  for (const slug of ['fabric-api', 'lithium', 'sodium', 'modmenu']) await modrinth.add(slug)
  for (const slug of ['jei', 'journeymap']) await curseforge.add(slug, { type: 'beta' })
  expect((await project.result('build')).artifacts).toHaveLength(4)
  expect(Object.values(project.locked()).filter(({ source }) => source === 'curseforge')).toHaveLength(2)
})
