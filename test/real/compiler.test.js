import { describe, expect, test } from 'vitest'
import { fingerprintOf } from '../../src/sources/curseforge/fingerprint.ts'
import { contentOf } from '../../src/store/content.ts'
import { createWorld, FABRIC } from '../support/world.js'
import { data, hasData } from './data.js'

const recorded = (name) => () => data.json(`responses/${name}.json`)

test.each([
  ['# This is the first test file\n', 3608199863],
  ['# This is the second test file\n', 3493718775],
])('the fingerprint of %j is the published %i', async (text, fingerprint) => {
  expect(await fingerprintOf(contentOf(text))).toBe(fingerprint)
})

describe.skipIf(!hasData)('with real data', () => {
  test("Ages of Exploration, as it is, gives a CurseForge zip of its lock's ids with no network and no key", async () => {
    const { internet, project: create } = await createWorld()
    const names = ['packmaker.yml', 'packmaker.lock']
    const project = create(
      Object.fromEntries(
        names.map((name) => [name, data.bytes(`packs/packmaker/ages-of-exploration/${name}`)]),
      ),
    )
    await project.ok('build curseforge', { env: { CURSEFORGE_API_KEY: undefined, CI: 'true' } })

    const manifest = (await project.zip('dist/agesofexploration-0.0.1-curseforge.zip')).json('manifest.json')
    const pins = Object.values(project.json('packmaker.lock').resolutions).map(
      ({ projectId, fileId }) => `${projectId} ${fileId}`,
    )
    expect(manifest.files.map(({ projectID, fileID }) => `${projectID} ${fileID}`).sort()).toEqual(
      pins.sort(),
    )
    expect([pins.length, manifest.minecraft.modLoaders[0].id, internet.requests]).toEqual([
      249,
      'forge-36.2.5',
      [],
    ])
  })

  test('Wolfpack Odin reads with warnings about its repeated slugs only', async () => {
    const project = (await createWorld()).project({
      'packmaker.yml': data.bytes('packs/packmaker/wolfpack-odin/packmaker.yml'),
    })
    const { stderr } = await project.run('lock --frozen --log-format json')
    const codes = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).code)
    expect([...new Set(codes)]).toEqual(['REPEATED_ENTRY', 'STALE_LOCK'])
  })

  test('Sodium gives an mrpack with the real file, and follows the release types', async () => {
    const { internet, project: create } = await createWorld()
    const versions = recorded('modrinth/versions-sodium-fabric-1.21.1')()
    internet.route('GET api.modrinth.com/v2/projects', () => [recorded('modrinth/project-sodium')()])
    internet.route('GET api.modrinth.com/v2/project/AANobbMI/version', () => versions)
    const project = create()
    const build = async (types) => {
      project.define(`${FABRIC}releasetypes: { mods: [${types}] }\nmods: [sodium]`)
      await project.ok('build mrpack')
      return (await project.zip('dist/demo-1.0.0.mrpack')).json('modrinth.index.json').files[0]
    }

    const { url, size, hashes, filename } = versions.find(
      ({ version_number }) => version_number === 'mc1.21.1-0.6.13-fabric',
    ).files[0]
    expect(await build('release')).toEqual({
      path: `mods/${filename}`,
      hashes,
      downloads: [url],
      fileSize: size,
      env: { client: 'required', server: 'unsupported' },
    })
    expect((await build('beta')).path).toContain('0.6.0-beta.4')
    expect((await build('alpha, release')).path).toContain('0.6.13')
  })

  test('recorded CurseForge replies resolve', async () => {
    const { internet, project: create } = await createWorld()
    const mod = recorded('curseforge/mod-goblintraders-fabric')().data
    // Synthetic: no bulk reply was recorded, so these wrap the recorded objects.
    internet.route('POST api.curseforge.com/v1/mods', () => ({ data: [mod] }))
    internet.route('POST api.curseforge.com/v1/mods/files', () => ({ data: mod.latestFiles }))
    const project = create(
      'minecraft: 1.20.1\nfabric: latest\nmods: [goblins: { curseforgeid: 667389, ignoreddependencies: all }]',
    )
    await project.ok('lock')
    expect(project.locked().goblins).toMatchObject({
      filename: 'goblintraders-fabric-1.20.1-1.9.3.jar',
      size: 312370,
      dependencies: [{ project: '667391' }],
    })
  })

  test.each([
    ['1.7.10', 'forge: recommended', 8, 'forge-1.7.10-10.13.4.1614-1.7.10-installer.jar'],
    ['1.20.1', 'forge: recommended', 17, 'forge-1.20.1-47.4.10-installer.jar'],
    ['latest', 'forge: recommended', 25, 'forge-26.2-65.1.0-installer.jar'],
    ['1.20.1', 'neoforge: latest', 17, 'forge-1.20.1-47.1.106-installer.jar'],
    ['1.21.1', 'neoforge: recommended', 21, 'neoforge-21.1.248-installer.jar'],
    ['26.2', 'neoforge: recommended', 25, 'neoforge-26.2.0.66-installer.jar'],
  ])('on the recorded lists, %s with %s needs Java %i and %s', async (minecraft, loader, java, installer) => {
    const { internet, project: create } = await createWorld()
    internet.route(
      'GET piston-meta.mojang.com/mc/game/version_manifest_v2.json',
      recorded('mojang/version-manifest-v2'),
    )
    internet.route('GET piston-meta.mojang.com/v1/packages/:hash/:id.json', (_, _hash, id) =>
      recorded(`mojang/version-${id}`)(),
    )
    internet.route(
      'GET files.minecraftforge.net/net/minecraftforge/forge/maven-metadata.json',
      recorded('forge/maven-metadata'),
    )
    internet.route(
      'GET files.minecraftforge.net/net/minecraftforge/forge/promotions_slim.json',
      recorded('forge/promotions-slim'),
    )
    internet.route('GET maven.neoforged.net/api/*', () => ({
      versions: recorded('neoforge/all-version-strings-2026-08')(),
    }))
    const project = create(`minecraft: ${minecraft}\n${loader}`)
    await project.ok('lock')
    const lock = project.json('packmaker.lock.json')
    expect([lock.minecraft.java, lock.loader.file.url.split('/').at(-1)]).toEqual([java, installer])
  })
})
