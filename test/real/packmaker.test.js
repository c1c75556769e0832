import { expect, test } from 'vitest'
import { createWorld } from '../support/world.js'
import { data, hasData } from './data.js'

test.skipIf(!hasData)(
  'Ages of Exploration builds from its lock alone, with every file and no request',
  async () => {
    const source = 'packs/packmaker/ages-of-exploration/packmaker.lock'
    const world = await createWorld()
    const project = world.project({ 'packmaker.lock': data.bytes(source) })
    await project.ok('build-curseforge')
    const { files } = (await project.zip('build/release/agesofexploration-0.0.1.zip')).json('manifest.json')
    const forClients = Object.values(data.json(source).resolutions).filter(({ serveronly }) => !serveronly)

    expect(files.map(({ projectID, fileID }) => `${projectID}/${fileID}`).sort()).toEqual(
      forClients.map(({ projectId, fileId }) => `${projectId}/${fileId}`).sort(),
    )
    expect(world.internet.requests).toEqual([])
  },
)
