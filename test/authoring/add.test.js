import { describe, expect, test } from 'vitest'
import { jarOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'
import { createWorld, FABRIC } from '../support/world.js'

const entriesOf = (pack) => pack.text('packmaker.yml').slice(FABRIC.length)

test('add lists an entry, locks it and shows what came along; remove undoes all of that', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('fabric-api')
  await modrinth.add('lithium')
  await modrinth.add('sodium', { version: '0.6.0', requires: ['fabric-api'] })
  const pack = project(`${FABRIC}mods:\n  - lithium # fast\n\n# The end\n`)
  await pack.ok('lock')
  const before = pack.snapshot()

  expect((await pack.ok('add sodium --dry-run')).stdout).toContain('Would add the mod sodium.')
  expect(pack.snapshot()).toEqual(before)
  const { stdout } = await pack.ok('add sodium')
  expect(stdout).toMatch(/\+ fabric-api +1\.0\.0 \(dependency\)\n\+ sodium +0\.6\.0/)
  expect(entriesOf(pack)).toBe('mods:\n  - lithium # fast\n  - sodium\n\n# The end\n')
  await pack.ok('lock --frozen')

  expect((await pack.ok('rm sodium --offline')).stdout).toContain('- fabric-api')
  expect(pack.snapshot()).toEqual(before)
})

test('every form of name becomes an entry', async () => {
  const { modrinth, curseforge, internet, project } = await createWorld()
  for (const slug of ['iris', 'emi', 'jade']) await modrinth.add(slug)
  for (const slug of ['iris', 'jade']) await modrinth.add(slug, { version: '2.0.0' })
  await modrinth.add('create', { loaders: ['neoforge'] })
  await modrinth.add('bsl', { loaders: ['iris'], project: { project_type: 'shader' } })
  await modrinth.add('terralith', { loaders: ['datapack'] })
  await curseforge.add('faithful', { tags: [], project: { classId: 12 } })
  const jei = await curseforge.add('jei')
  await curseforge.add('jei', { version: '2.0.0' })
  internet.serve('https://example.org/Better_HUD-1.2.jar', await jarOf('hud', '1.2'))
  const pack = project({ 'packmaker.yml': FABRIC, 'jars/tweaks.jar': await jarOf('tweaks', '1') })

  await pack.ok([
    ...['add', 'modrinth:iris@1.0.0', 'fabric/emi@compatible', 'neoforge/create', 'bsl', 'terralith'],
    'https://modrinth.com/mod/jade/version/1.0.0',
    `https://www.curseforge.com/minecraft/mc-mods/jei/files/${jei.id}`,
    ...['curseforge:faithful', 'https://example.org/Better_HUD-1.2.jar', './jars/tweaks.jar'],
  ])

  expect(entriesOf(pack)).toBe(`mods:
  - modrinth:iris@1.0.0
  - emi
  - create: { loader: neoforge }
  - modrinth:jade@1.0.0
  - curseforge:jei@${jei.id}
  - better-hud: { url: https://example.org/Better_HUD-1.2.jar }
  - tweaks: { path: jars/tweaks.jar }
shaders:
  - bsl
datapacks:
  - terralith
resourcepacks:
  - curseforge:faithful
`)
  const { iris, jade, jei: locked } = pack.locked()
  expect([iris.version, jade.version, locked.filename]).toEqual(['1.0.0', '1.0.0', jei.filename])
})

test('flags pin a release and set the side, also on an entry that is listed', async () => {
  const { modrinth, curseforge, project } = await createWorld()
  const old = await modrinth.add('sodium')
  await modrinth.add('sodium', { version: '2.0.0' })
  const jei = await curseforge.add('jei')
  const pack = project(`${FABRIC}mods:\n  - sodium: # fast\n      serveronly: yes\n      filename: s.jar\n`)

  await pack.ok(`add jei --file-id ${jei.id} --optional`)
  await pack.ok(`add sodium --version-id ${old.id} --client-only`)

  expect(entriesOf(pack)).toBe(`mods:
  - modrinth:sodium@${old.id}: # fast
      filename: s.jar
      clientonly: true
  - curseforge:jei@${jei.id}:
      optional: true
`)
  expect(pack.locked().sodium).toMatchObject({ version: '1.0.0', side: 'client' })
  expect(await pack.result('add sodium')).toMatchObject({ added: [{ outcome: 'unchanged' }], written: [] })
  expect((await pack.run('add sodium --client-only --server-only')).code).toBe(2)
})

test('an unknown slug suggests near matches, and nothing is added', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('sodium')
  await modrinth.add('create', { loaders: ['neoforge'] })
  const pack = project(FABRIC)

  const slip = await pack.run('add sodium sodum --json')
  const unfit = await pack.run('add create --no-update')

  expect([slip.code, unfit.code]).toEqual([4, 4])
  expect(JSON.parse(slip.stdout).error).toMatchObject({
    code: 'NO_SUCH_PROJECT',
    hint: 'Did you mean sodium?',
  })
  expect(unfit.stderr).toContain('only neoforge')
  expect(pack.list()).toEqual(['packmaker.yml'])
  expect(pack.text('packmaker.yml')).toBe(FABRIC)
})

test('a conflict changes nothing, and --force records the waiver on the new entry', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('optifabric')
  await modrinth.add('sodium', { breaks: ['optifabric'] })
  const pack = project(`${FABRIC}mods: [sodium]\n`)
  await pack.ok('lock')
  const before = pack.snapshot()

  const refused = await pack.run('add optifabric')
  expect(refused.code).toBe(2)
  expect(refused.stderr).toMatch(/incompatible.*--force/s)
  expect(pack.snapshot()).toEqual(before)

  await pack.ok('add optifabric --force')
  expect(entriesOf(pack)).toBe('mods: [sodium, optifabric: { ignoreddependencies: [ sodium ] }]\n')
  await pack.ok('lock --frozen')
  await pack.ok('remove optifabric')
  expect(pack.snapshot()).toEqual(before)
})

test('--no-update leaves the lock alone, and --frozen refuses to change it', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('sodium')
  const pack = project(FABRIC)
  await pack.ok('lock')
  const lock = pack.text('packmaker.lock.json')

  expect((await pack.run('add sodium --frozen')).code).toBe(2)
  expect(entriesOf(pack)).toBe('')
  await pack.ok('add sodium --no-update')
  expect(entriesOf(pack)).toBe('mods:\n  - sodium\n')
  expect(pack.text('packmaker.lock.json')).toBe(lock)
})

describe('a file from outside the project', () => {
  test('is copied in, but not by a dry run or a failure', async () => {
    const { project } = await createWorld()
    const outside = tempFolder({ 'tweaks-1.0.jar': await jarOf('tweaks', '1') })
    const file = outside.path('tweaks-1.0.jar')
    const pack = project(FABRIC)

    await pack.ok(['add', file, '--dry-run'])
    expect((await pack.run(['add', file, 'https://example.org/gone.jar'])).code).toBe(3)
    expect(pack.has('jars')).toBe(false)

    await pack.ok(['add', file])
    expect(entriesOf(pack)).toBe('mods:\n  - tweaks: { path: jars/tweaks-1.0.jar }\n')
    expect(pack.bytes('jars/tweaks-1.0.jar')).toEqual(outside.bytes('tweaks-1.0.jar'))
  })

  test('needs --type unless it is a jar, and --force to replace an entry', async () => {
    const { project } = await createWorld()
    const pack = project({ 'packmaker.yml': `${FABRIC}shaders: [glow]\n`, 'glow.zip': 'zip' })

    expect((await pack.run('add glow.zip')).stderr).toContain('--type')
    expect((await pack.run('add glow.zip --type shader')).stderr).toContain('--force')
    await pack.ok('add glow.zip --type shader --force')
    expect(entriesOf(pack)).toBe('shaders: [glow: { path: glow.zip }]\n')
  })
})

test('an edit keeps the encoding, the byte-order mark and the line ends', async () => {
  const { modrinth, project } = await createWorld()
  await modrinth.add('sodium')
  const saved = (text) => Buffer.from(`\uFEFF${FABRIC}${text}`.replaceAll('\n', '\r\n'), 'utf16le')
  const pack = project({ 'packmaker.yml': saved('# Größe\nmods:') })

  await pack.ok('add sodium')
  expect(pack.bytes('packmaker.yml')).toEqual(saved('# Größe\nmods:\n  - sodium'))
})

test('a definition that is saved while the sites are asked is not overwritten', async () => {
  const { modrinth, internet, project } = await createWorld()
  await modrinth.add('sodium')
  const pack = project(FABRIC)
  internet.intercept((_, next) => pack.define(`${FABRIC}title: Newer\n`) && next())

  expect((await pack.run('add sodium')).stderr).toContain('changed while this command ran')
  expect(entriesOf(pack)).toBe('title: Newer\n')
  expect(pack.has('packmaker.lock.json')).toBe(false)
})
