import { describe, expect, test } from 'vitest'
import { build, init, lock } from '../../dist/js/index.js'
import { optionsIn } from '../check/support.js'
import { createWorld, FABRIC } from '../support/world.js'

const LOCK = 'packmaker.lock.json'

const crlf = (text) => text.replaceAll('\n', '\r\n')
const utf16 = (text) => Buffer.from(text, 'utf16le')

/** What editors and shells do to any text. */
const SAVED = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: crlf,
  'UTF-16 with CRLF': (text) => utf16(`\uFEFF${crlf(text)}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'spaces at the line ends': (text) => text.replaceAll('\n', '  \n'),
}

/** What people do to JSON. */
const TYPED_JSON = {
  'keys in another case': (text) =>
    text.replace(/"[a-z]+[A-Z]\w*":|"(name|optional|files)":/g, (key) => key.toUpperCase()),
  'keys with _': (text) => text.replace(/"([a-z]+)([A-Z]\w*|only)":/g, '"$1_$2":'),
  'unquoted versions': (text) => text.replace(/"(1\.[12]0)"/g, '$1'),
  'stray spaces': (text) => text.replace(/"(name|slug|side|path|version|type)": "(.*)"/g, '"$1": " $2 "'),
  'empty items': (text) => text.replace(/\[(?=\s*["{])/g, '[null, "", ').replace(/([}"])(\s*\])/g, '$1,$2'),
  tabs: (text) => text.replaceAll('  ', '\t'),
}

const YES_AND_NO = { 'yes and no': (text) => text.replaceAll('true', 'yes').replaceAll('false', 'no') }
const SCALAR_FOR_LIST = { 'one value for a list': (text) => text.replace(/\[\s*("[^"]*")\s*\]/g, '$1') }

const json = (data) => `${JSON.stringify(data, null, 2)}\n`

/**
 * Every form of the file `name` must give the `outcome` of the clean one, which is returned.
 * With an accent in a legacy code page, it must be refused with that line.
 */
async function expectSameOutcome(world, files, name, forms, outcome) {
  const outcomeOf = (content) => {
    const project = world.project({ ...files, [name]: content })
    return outcome(project, optionsIn(world, project))
  }
  const text = files[name]
  const clean = await outcomeOf(text)
  for (const [title, change] of Object.entries({ ...SAVED, ...forms })) {
    expect(change(text), title).not.toEqual(text)
    expect.soft(await outcomeOf(change(text)).catch(String), title).toEqual(clean)
  }
  const line = text.split('\n').findIndex((one) => /[À-ÿ]/.test(one)) + 1
  await expect(outcomeOf(Buffer.from(text, 'latin1'))).rejects.toMatchObject({
    code: 'BAD_ENCODING',
    at: { file: name, line },
  })
  return clean
}

async function built(project, options) {
  const { artifacts, warnings } = await build({ ...options, targets: ['mrpack'] })
  const zip = await project.zip(artifacts[0].path)
  return { path: artifacts[0].path, names: zip.names, index: zip.json('modrinth.index.json'), warnings }
}

describe("a project's own files", () => {
  const DEFINITION = `name: demo
title: Café 空島
version: \${PACK_VERSION:-dev}
authors: [Zoë]
minecraft: 1.21.1
fabric: 0.19.3
sources: [modrinth]
mods:
  - hud:
      release: "1.10"
      clientonly: true
      optional: false
  - map
files:
  - location: src/new/größe
`

  async function sample() {
    const world = await createWorld()
    for (const version of ['1.10', '1.1'])
      await world.modrinth.add('hud', { version, project: { title: 'Hüd' } })
    await world.modrinth.add('map')
    return { world, files: { 'packmaker.yml': DEFINITION, 'src/new/größe/настройки.txt': 'text' } }
  }

  test('the definition', async () => {
    const { world, files } = await sample()
    const location = (written) => (text) => text.replace('src/new/größe', written)
    const forms = {
      'keys in another case': (text) => text.replace(/(\w{4,})(?=:\s)/g, (key) => key.toUpperCase()),
      'a key with _': (text) => text.replace('clientonly', 'client_only'),
      'a key with -': (text) => text.replace('clientonly', 'Client-Only'),
      ...YES_AND_NO,
      'an unquoted version': (text) => text.replace('"1.10"', '1.10'),
      'stray spaces': (text) => text.replace('"1.10"', '" 1.10 "').replaceAll(': ', ' :   '),
      'empty items': (text) => text.replace('  - map', '  -\n  - ""\n  - map\n  - ~'),
      'one value for a list': (text) => text.replace(/\[(.*)\]/g, '$1').replace('\n  - location:', ''),
      backslashes: location('.\\src\\new\\größe\\'),
      'backslashes in double quotes': location('"src\\new\\größe"'),
      'a backslash that YAML reads as a line break': location('"src\\new/größe"'),
      'doubled backslashes': location('"src\\\\new\\\\gr\\u00f6ße"'),
      'a pasted address': (text) => text.replace('- map', '- https://modrinth.com/mod/map/versions?g=1.21.1'),
      'decomposed accents in a path': location('src/new/größe'.normalize('NFD')),
    }
    const { names, index, warnings } = await expectSameOutcome(world, files, 'packmaker.yml', forms, built)
    expect([index.name, warnings]).toEqual(['Café 空島', []])
    expect(names).toContain('overrides/настройки.txt')
    expect(index.files[0]).toMatchObject({ path: 'mods/hud-1.10.jar', env: { server: 'unsupported' } })
  })

  test('.env', async () => {
    const { world, files } = await sample()
    files['.env'] = '# Notes\nPACK_VERSION=1.10\nTITLE=C:\\new\\täg\\\n'
    files['packmaker.yml'] = DEFINITION.replace('Café 空島', '${TITLE}')
    const forms = {
      'keys in another case': (text) => text.replace(/^\w+/gm, (key) => key.toLowerCase()),
      'keys with -': (text) => text.replaceAll('_', '-'),
      'stray spaces': (text) => text.replace(/^(\w+)=/gm, ' \t$1 = '),
      quotes: (text) => text.replace(/=(.*)/g, '="$1" # why'),
    }
    const { index } = await expectSameOutcome(world, files, '.env', forms, built)
    expect(index).toMatchObject({ versionId: '1.10', name: 'C:\\new\\täg\\' })
  })

  test('packmaker.conf', async () => {
    const { world, files } = await sample()
    delete world.env.PACKWRIGHT_CACHE_DIR
    files['packmaker.conf'] = '[launch]\njava_memory = 2G\n[locations]\ncache = .größe\n'
    const forms = {
      'keys in another case': (text) => text.replace(/^\[?\w+/gm, (key) => key.toUpperCase()),
      'keys with -': (text) => text.replaceAll('_', '-'),
      'stray spaces and tabs': (text) => text.replace(/^\w/gm, '\t$&').replaceAll(' = ', '\t=  '),
      quotes: (text) => text.replace(/= (.*)/g, '= "$1" ; why'),
    }
    const outcome = async (project, options) => [
      (await built(project, options)).warnings,
      project.has('.größe'),
    ]
    expect(await expectSameOutcome(world, files, 'packmaker.conf', forms, outcome)).toEqual([[], true])
  })

  test('the lock', async () => {
    const { world, files } = await sample()
    const first = world.project(files)
    await lock(optionsIn(world, first))
    const forms = { ...TYPED_JSON, ...YES_AND_NO, ...SCALAR_FOR_LIST }
    const outcome = async (project, options) => {
      const { index } = await built(project, { ...options, frozen: true })
      return { index, changed: (await lock(options)).changed }
    }
    const clean = await expectSameOutcome(world, { ...files, [LOCK]: first.text(LOCK) }, LOCK, forms, outcome)
    expect(clean).toMatchObject({ changed: false, index: { files: [{ path: 'mods/hud-1.10.jar' }, {}] } })
  })

  test("packmaker's lock", async () => {
    const pin = {
      projectId: 1,
      fileId: 2,
      name: 'Hüd',
      fileName: 'hud.jar',
      version: '1.10',
      clientonly: true,
    }
    const metadata = { authors: ['Zoe'], minecraft_version: '1.20', fabric_version: '0.19.3' }
    const files = {
      'packmaker.yml': 'name: old\nminecraft: 1.20\nfabric: latest\nmods: [hud]',
      'packmaker.lock': json({ version: '1', metadata, resolutions: { hud: pin } }),
    }
    const forms = { ...TYPED_JSON, ...YES_AND_NO, ...SCALAR_FOR_LIST }
    const outcome = async (project, options) =>
      (await lock({ ...options, offline: true })) && project.json(LOCK)
    expect(
      await expectSameOutcome(await createWorld(), files, 'packmaker.lock', forms, outcome),
    ).toMatchObject({
      minecraft: { version: '1.20' },
      entries: [{ name: 'Hüd', version: '1.10', side: 'client' }],
    })
  })

  test('file names keep their outer spaces in the lock, which then stays as it is', async () => {
    const { modrinth, project: create } = await createWorld()
    await modrinth.add('early', { filename: ' early.jar ', version: '1 ' })
    const project = create(`${FABRIC}mods: [early]`)
    await project.ok('lock')
    expect(project.locked().early.filename).toBe(' early.jar ')
    await project.ok('lock --dry-run')
  })

  test.for(['a byte-order mark', 'CRLF', 'big-endian UTF-16'])(
    'editing commands keep %s in the definition and the lock',
    async (form) => {
      const { world, files } = await sample()
      await world.modrinth.add('extra')
      const clean = world.project(files)
      await clean.ok('lock')
      const saved = (name) => Buffer.from(SAVED[form](clean.text(name)))
      const project = world.project({
        ...files,
        'packmaker.yml': saved('packmaker.yml'),
        [LOCK]: saved(LOCK),
      })
      for (const command of ['add extra', 'add map@1.0.0', 'disable extra', 'remove hud']) {
        await Promise.all([clean.ok(command), project.ok(command)])
        for (const name of ['packmaker.yml', LOCK])
          expect(project.bytes(name).equals(saved(name)), `${name} after ${command}`).toBe(true)
      }
    },
  )
})

describe('imported manifests', () => {
  const URL = 'https://cdn.modrinth.com/data/AAAAAAAA/versions/BBBBBBBB/hud.jar'
  const sha1 = 'a'.repeat(40)

  const TYPED_TOML = {
    'keys in another case': (text) => text.replace(/^\[*[\w-]+/gm, (key) => key.toUpperCase()),
    'stray spaces': (text) => text.replace(/= "(.*)"/g, ' =\t" $1 "'),
  }
  const KEYS_WITH_UNDERSCORE = { 'keys with _': (text) => text.replace(/^([\w]+)-/gm, '$1_') }
  const UNQUOTED = { 'unquoted versions': (text) => text.replace(/"(\d+(\.\d+)+)"/g, '$1') }
  const BACKSLASHES = { backslashes: (text) => text.replace(/(mods|extra)\//, '$1\\\\') }

  const PACKWIZ = {
    'pack.toml': `name = "Café" # 1.20\nversion = "1.10"\npack-format = "packwiz:1.1.0"
[versions]\nminecraft = "1.20"\nfabric = "0.19.3"\n[options]\nacceptable-game-versions = ["1.10"]\n`,
    'index.toml': 'hash-format = "sha256"\n[[files]]\nfile = "mods/hüd.pw.toml"\nmetafile = true\n',
    'mods/hüd.pw.toml': `name = "Hüd"\nfilename = "hud.jar"\nside = "client"
[download]\nurl = "${URL}"\nhash-format = "sha1"\nhash = "${sha1}"\n[option]\noptional = true\ndefault = false\n`,
  }
  const MRPACK = {
    'modrinth.index.json': json({
      ...{ formatVersion: 1, game: 'minecraft', name: 'Café', versionId: '1.10' },
      dependencies: { minecraft: '1.20', 'fabric-loader': '0.19.3' },
      files: [{ path: 'mods/hud.jar', hashes: { sha1 }, downloads: [URL] }],
    }),
  }
  const CURSEFORGE = {
    'manifest.json': json({
      ...{ manifestVersion: 1, name: 'Café', version: '1.10', overrides: 'extra/files' },
      minecraft: { version: '1.20', modLoaders: [{ id: 'forge-46.0.1', primary: true }] },
      files: [{ projectID: 1, fileID: 2, required: false }],
    }),
    'extra/files/a.txt': 'text',
  }
  const MPM = {
    'plugins.toml':
      '# Café\n[minecraft]\nversion = "1.20"\n[plugins.hud]\nsource = "modrinth"\nid = "hud"\nversion = "1.10"\n',
  }
  const EMPACK = {
    'empack.yml':
      'empack:\n  name: Café\n  version: "1.10"\n  minecraft_version: "1.20"\n  loader: fabric\n  loader_version: "0.19.3"\n',
  }
  const PRISM = {
    'mmc-pack.json': json({ name: 'Café', components: [{ uid: 'net.minecraft', version: '1.20' }] }),
    'instance.cfg': 'name=Sky 1.10\n',
    'minecraft/config/a.txt': 'text',
  }

  test.for([
    ['modrinth.index.json', MRPACK, { ...TYPED_JSON, ...SCALAR_FOR_LIST, ...BACKSLASHES }],
    ['manifest.json', CURSEFORGE, { ...TYPED_JSON, ...YES_AND_NO, ...BACKSLASHES }],
    ['pack.toml', PACKWIZ, { ...TYPED_TOML, ...KEYS_WITH_UNDERSCORE, ...UNQUOTED, ...SCALAR_FOR_LIST }],
    ['index.toml', PACKWIZ, { ...TYPED_TOML, ...YES_AND_NO, ...BACKSLASHES }],
    ['mods/hüd.pw.toml', PACKWIZ, { ...TYPED_TOML, ...KEYS_WITH_UNDERSCORE, ...YES_AND_NO }],
    ['plugins.toml', MPM, { ...TYPED_TOML, ...UNQUOTED }],
    ['empack.yml', EMPACK, { ...UNQUOTED, 'keys with -': (text) => text.replaceAll('_', '-') }],
    ['mmc-pack.json', PRISM, UNQUOTED],
  ])('%s', async ([name, files, forms]) => {
    const outcome = async (project, options) => {
      await init({ ...options, offline: true, dir: 'new', from: '.' })
      return [project.text('new/packmaker.yml'), project.text(`new/${LOCK}`), project.list('new')]
    }
    const [definition] = await expectSameOutcome(await createWorld(), files, name, forms, outcome)
    expect(definition).toMatch(/minecraft: "?1\.20\b/)
    expect(definition).toContain('1.10')
  })
})

describe('a file that cannot be read is refused with its line and the cause', () => {
  test.for([
    ['tabs', 'packmaker.yml', `${FABRIC}mods:\n\t- a\n`, /Tabs.*packmaker.yml:8:1.*Indent with spaces/s],
    [
      'a slug without its colon',
      'packmaker.yml',
      `${FABRIC}mods:\n  - a\n      optional: true\n`,
      /packmaker.yml:8:.*needs a colon/s,
    ],
    ['four dashes at the start', 'packmaker.yml', `----\n${FABRIC}`, /packmaker.yml:1:1.*three dashes/s],
    [
      'a no-break space',
      'packmaker.yml',
      `${FABRIC}title:\u00a0Sky\nmods: []`,
      /no-break space.*packmaker.yml:7:7/s,
    ],
    [
      'CR as the line end',
      'packmaker.yml',
      FABRIC.replaceAll('\n', '\r'),
      /carriage return.*packmaker.yml:1:11/s,
    ],
    [
      'a word in JSON',
      LOCK,
      '{\n  "lockVersion": 1,\n  "entries": oops\n}',
      /Unexpected token 'o'\.\n.*lock.json:3:14/s,
    ],
    ['JSON that was cut off', LOCK, '{\n  "entries": [\n', /Unexpected end.*lock.json:2:15/s],
    ['a quote inside quotes', '.env', 'A=1\nB="say "secret""', /goes on after its closing quote.*\.env:2:1/s],
    ['a code page', '.env', Buffer.from('A=1\nGITHUB_TOKEN=secret # clé', 'latin1'), /not UTF-8.*\.env:2:/s],
    [
      'UTF-16 after UTF-8',
      '.env',
      Buffer.concat([Buffer.from('A=1\n'), utf16('B=secret')]),
      /UTF-16 added.*\.env:2:2/s,
    ],
    [
      'UTF-16 that was cut off',
      '.env',
      utf16('\uFEFFA=1\nB=secret').subarray(0, -1),
      /not UTF-16.*\.env:2:/s,
    ],
  ])('%s', async ([_, name, content, message]) => {
    const project = (await createWorld()).project({ 'packmaker.yml': FABRIC, [name]: content })
    const { code, stderr } = await project.run('lock')
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)])
    expect(stderr).not.toContain('secret')
  })
})
