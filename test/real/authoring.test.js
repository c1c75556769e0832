import { describe, expect, test } from 'vitest'
import { createWorld } from '../support/world.js'
import { data, hasData } from './data.js'

describe.skipIf(!hasData).each(['ages-of-exploration', 'wolfpack-odin'])('the definition of %s', (name) => {
  test('is byte-identical after add and remove, and after disable and enable', async () => {
    const { curseforge, project } = await createWorld()
    const fitting = { games: ['1.16.5'], tags: ['Forge'] }
    await curseforge.add('new-mod', fitting)
    await curseforge.add('new-textures', { ...fitting, tags: [], project: { classId: 12 } })
    await curseforge.add('new-shader', { ...fitting, tags: [], project: { classId: 6552 } })
    const original = data.bytes(`packs/packmaker/${name}/packmaker.yml`)
    const pack = project({ 'packmaker.yml': original, 'own.jar': 'own' })

    for (const [change, undo] of [
      ['add new-mod new-textures new-shader own.jar', 'remove new-mod new-textures new-shader own'],
      ['disable spark ctm valhelsia-structures', 'enable spark ctm valhelsia-structures'],
    ]) {
      await pack.ok(`${change} --no-update`)
      expect(pack.bytes('packmaker.yml')).not.toEqual(original)
      await pack.ok(`${undo} --no-update`)
      expect(pack.text('packmaker.yml')).toBe(original.toString())
    }
  })
})
