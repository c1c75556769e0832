import { expect, test } from 'vitest'
import { readVersionIds } from '../../src/publish/curseforge/api.ts'
import { data, hasData } from './data.js'

test.skipIf(!hasData)("CurseForge's recorded lists give the ids that a modpack takes", async () => {
  const recorded = (url) => data.json(`responses/curseforge/upload-game-${url.replace(/.*\//, '')}.json`)
  const idOf = await readVersionIds({ json: async (url, schema) => schema.parse(recorded(url)) })

  expect(idOf('minecraft', '1.20.1')).toBe(9990)
  expect(['forge', 'fabric', 'quilt', 'neoforge'].map((name) => idOf('modloader', name))).toEqual([
    7498, 7499, 9153, 10150,
  ])
})
