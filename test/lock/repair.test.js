import { describe, expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'

const LOCK = 'packmaker.lock.json'

describe('a conflicted lock', () => {
  /** Locks two definitions, lets the site move on, and repairs the conflict between the locks under a third. */
  async function repaired({ modrinth, project: create }, definitions, newer = {}) {
    const [ours, theirs] = definitions.map(create)
    for (const branch of [ours, theirs]) await branch.ok('lock')
    await modrinth.add('c', { version: '9', ...newer })
    const project = create({
      'packmaker.yml': definitions[2],
      [LOCK]: `<<<<<<< HEAD\n${ours.text(LOCK)}=======\n${theirs.text(LOCK)}>>>>>>> theirs\n`,
    })
    await project.ok('lock')
    return Object.values(project.locked()).map(({ slug, version }) => slug + version)
  }

  test("keeps no pin of one side that the other's rules forbid", async () => {
    const world = await createWorld()
    for (const slug of ['a', 'b']) {
      await world.modrinth.add(slug, { version: '1' })
      await world.modrinth.add(slug, { version: '2', type: 'beta' })
    }
    await world.modrinth.add('c', { version: '1' })
    const stable = `${FABRIC}releasetypes: { mods: [release] }\n`
    const definitions = [`${stable}mods: [a]`, `${FABRIC}mods: [a, b, c]`, `${stable}mods: [a, b, c]`]
    expect(await repaired(world, definitions)).toEqual(['a1', 'b1', 'c1'])
  })

  test('takes no entry that git pieced together from two', async () => {
    const { modrinth, project: create } = await createWorld()
    await modrinth.add('a', { version: '2' })
    const { hashes } = await modrinth.add('b', { version: '1' })
    const project = create(`${FABRIC}mods: [a, b]`)
    await project.ok('lock')
    const clean = project.text(LOCK)
    for (const slug of ['a', 'b']) await modrinth.add(slug, { version: '3' })
    const line = `"sha1": "${hashes.sha1}",`
    const conflicted = clean
      .replace(
        new RegExp(` *${line}`),
        `<<<<<<< HEAD\n"sha1": "${'0'.repeat(40)}",\n=======\n$&\n>>>>>>> theirs`,
      )
      .replace(/ *"filename": "a-2.jar",\n/, '<<<<<<< HEAD\n$&=======\n>>>>>>> theirs\n')
    project.write({ [LOCK]: conflicted.replaceAll('\n', '\r\n') })
    await project.ok('lock')
    expect(project.text(LOCK)).toBe(clean.replaceAll('\n', '\r\n'))
  })

  test('keeps the pins of the side that moved to another game version', async () => {
    const world = await createWorld()
    for (const slug of ['b', 'c']) {
      await world.modrinth.add(slug, { version: '1', games: ['1.20.1'] })
      await world.modrinth.add(slug, { version: '2' })
    }
    const old = FABRIC.replace('1.21.1', '1.20.1')
    const definitions = [`${old}mods: [b, c]`, `${FABRIC}mods: [c]`, `${FABRIC}mods: [b, c]`]
    expect(await repaired(world, definitions)).toEqual(['b2', 'c2'])
  })
})

describe("packmaker's lock", () => {
  const HEAD = 'name: old\nversion: 1\nminecraft: 1.16.5\nforge: 36.2.5\n'

  async function adopting(definition) {
    const { curseforge, project } = await createWorld()
    const resolutions = {}
    for (const [slug, requires] of [['create', ['flywheel']], ['flywheel'], ['hud']]) {
      const pin = await curseforge.add(slug, { games: ['1.16.5'], tags: ['Forge'], requires })
      const { projectId, id: fileId, filename: fileName } = pin
      resolutions[slug] = { projectId, fileId, fileName, clientonly: slug === 'hud' }
    }
    return project({ 'packmaker.yml': HEAD + definition, 'packmaker.lock': { version: '1', resolutions } })
  }

  test('does not keep a side whose flag is later taken out of the definition', async () => {
    const project = await adopting('mods: [create, hud: { clientonly: true }]')
    await project.ok('lock')
    expect(project.locked().hud.side).toBe('client')
    project.define(`${HEAD}mods: [create, hud]`)
    await project.ok('lock')
    expect(project.locked().hud.side).toBe('both')
  })

  test('gives each variant the unlisted pins, whatever the variant before it does', async () => {
    const project = await adopting(
      'mods: [create, hud]\nvariants:\n  bare: { remove: [create, hud] }\n  lite: { remove: hud }',
    )
    await project.ok('lock --offline')
    const { bare, lite } = project.json(LOCK).variants
    expect(bare.without).toEqual(['mod/create', 'mod/flywheel', 'mod/hud'])
    expect(lite.without).toEqual(['mod/hud'])
  })
})
