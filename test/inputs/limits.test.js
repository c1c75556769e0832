import { gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { expect, test } from 'vitest'
import { runSevenZip } from '../../src/archive/seven-zip.ts'
import { readJar } from '../../src/jars/read.ts'
import { fabricJar } from '../check/support.js'
import { zipOf } from '../support/archives.js'
import { createWorld, FABRIC } from '../support/world.js'

const MIB = 2 ** 20
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=512' } }

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('')

async function expectRefusal(project, command, message) {
  const { code, stdout, stderr } = await project.run(`${command} --json`, SMALL_HEAP)
  expect(code, stderr).toBe(2)
  expect(JSON.parse(stdout).error).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining(message),
  })
}

test.for([
  ['2,097,152 bytes in packmaker.yml', () => '#'.repeat(2 * MIB)],
  ['32 levels of nesting', () => `x: ${'['.repeat(MIB)}`],
  ['300,000 words, signs and line ends', () => `mods: [${'a,'.repeat(MIB - 100)}]`],
  ['200,000 values', () => `a0: &a0 x\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`],
  ['4,194,304 characters', () => `title: &t ${'x'.repeat(MIB)}\nnews: [${'*t, '.repeat(1000)}]`],
  ['10,000 entries', () => `mods:\n${lines(10_001, (n) => `- m${n}`)}`],
  ['100 variants', () => `variants:\n${lines(101, (n) => `  v${n}:`)}`],
  ['32 levels of defaults', () => `title: ${'${A-'.repeat(10_000)}${'}'.repeat(10_000)}`],
  ['1,048,576 characters in a value', () => `title: ${'${LONG}'.repeat(100_000)}`],
])('a definition with more than %s is refused', async ([message, text]) => {
  const files = { 'packmaker.yml': FABRIC + text(), '.env': `LONG=${'x'.repeat(100_000)}` }
  await expectRefusal((await createWorld()).project(files), 'build mrpack', message)
})

test('a definition of 10,000 entries with options is read', async () => {
  const entry = (n) => `  - m${n}:\n      release: "1.${n}"\n      id: id${n}\n      clientonly: true`
  const project = (await createWorld()).project(`${FABRIC}mods:\n${lines(10_000, entry)}`)
  expect((await project.ok('list --offline', SMALL_HEAP)).stdout).toContain('m9999')
})

const empties = (count) => `[${'{},'.repeat(count - 1)}{}]`

test.for([
  ['.env', '1,048,576 bytes', () => 'A=b\n'.repeat(MIB), 'lock'],
  ['packmaker.lock.json', '67,108,864 bytes', () => ' '.repeat(64 * MIB + 1), 'lock'],
  ['packmaker.lock.json', '3,000,000 values', () => empties(10_000_000), 'lock'],
  ['packmaker.lock.json', '10,000 entries', () => `{"lockVersion":1,"entries":${empties(300_000)}}`, 'lock'],
  ['packmaker.lock', '10,000 entries', () => `{${lines(10_000, (n) => `"m${n}":{},`)}"last":{}}`, 'lock'],
  ['modrinth.index.json', '10,000 entries', () => `{"formatVersion":1,"files":${empties(10_001)}}`],
  ['manifest.json', '10,000 entries', () => `{"files":${empties(10_001)}}`],
  ['pack.toml', '3,000,000 values', () => `a = ${empties(10_000_000)}`],
])('%s with more than %s is refused', async ([name, message, text, command = `init new --from ${name}`]) => {
  const project = (await createWorld()).project({ 'packmaker.yml': FABRIC, [name]: text() })
  await expectRefusal(project, command, `${message} in ${name}`)
})

test('a file within the limits is refused at the first of a million faults', async () => {
  const lock = `{"lockVersion":1,"tools":${empties(1_400_000)}}`
  const project = (await createWorld()).project({ 'packmaker.yml': FABRIC, 'packmaker.lock.json': lock })
  const { code, stderr } = await project.run('lock', SMALL_HEAP)
  expect([code, stderr]).toEqual([2, expect.stringContaining('packmaker.lock.json is not valid')])
})

test.skipIf(process.platform === 'win32')('a file without an end is refused', async () => {
  await expectRefusal((await createWorld()).project(), 'lock --file /dev/zero', '2,097,152 bytes')
})

const loop = (times, body) => `{% for a in (1..${times}) %}${body}{% endfor %}`
const GROWS = 'a.txt:2:'

test.for([
  ['loops without end', GROWS, () => loop(999, loop(999, loop(999, loop(999, ''))))],
  ['has a huge range', GROWS, () => loop(200_000_000, '')],
  ['writes without end', GROWS, () => loop(100_000, 'x'.repeat(10_000))],
  [
    'doubles a capture',
    GROWS,
    () => `{% assign s = 1 %}${loop(40, '{% capture s %}{{ s }}{{ s }}{% endcapture %}')}`,
  ],
  ['doubles a list', GROWS, () => `{% assign s = authors %}${loop(40, '{% assign s = s | concat: s %}')}`],
  ['nests without end', GROWS, () => '{% if name %}'.repeat(40_000)],
  ['has too many tags', '50,000 tags', () => '{{ '.repeat(MIB)],
  ['has too many tags in one', '50,000 tags', () => `{% liquid\n${'echo 1\n'.repeat(500_000)}%}`],
  ['is too large', '4,194,304 bytes', () => `${' '.repeat(4 * MIB)}{{ name }}`],
])('a template that %s is refused', async ([_, message, text]) => {
  const project = (await createWorld()).project({
    'packmaker.yml': `${FABRIC}files: [{ location: own, template: true }]`,
    'own/a.txt': `first\n${text()}`,
    'own/large-without-tags.txt': ' '.repeat(5 * MIB),
  })
  await expectRefusal(project, 'build mrpack', message)
  expect(project.list('dist')).toEqual([])
})

/** Archives state their sizes, and are refused for those before anything is unpacked. */
async function zipStating({ entries = 1, size = 0 }) {
  const zip = await zipOf({ a: '' }, { forceZip64: true })
  const [record, end] = ['PK\x01\x02', 'PK\x06\x06'].map((mark) => zip.indexOf(mark, 0, 'latin1'))
  for (const offset of [24, 32]) zip.writeBigUInt64LE(BigInt(entries), end + offset)
  const central = Buffer.from(zip.subarray(record, record + 47))
  const extra = Buffer.alloc(12)
  extra.writeUInt32LE(0x0008_0001)
  extra.writeBigUInt64LE(BigInt(size), 4)
  central.writeUInt16LE(8, 10)
  central.writeUInt32LE(0xffffffff, 24)
  central.writeUInt16LE(extra.length, 30)
  const tail = Buffer.from(zip.subarray(end))
  tail.writeBigUInt64LE(
    BigInt(record + central.length + extra.length),
    tail.indexOf('PK\x06\x07', 0, 'latin1') + 8,
  )
  return Buffer.concat([zip.subarray(0, record), central, extra, tail])
}

function tarStating(path, size) {
  const block = Buffer.alloc(2048)
  new Header({ path, size, type: 'File' }).encode(block)
  return gzipSync(block)
}

test.for([
  ['zip', '200,000 entries', () => zipStating({ entries: 200_001 })],
  ['zip', '34,359,738,368 unpacked bytes', () => zipStating({ size: 2 ** 35 + 1 })],
  ['tar.gz', '34,359,738,368 unpacked bytes', () => tarStating('objects/a', 2 ** 35 + 1)],
  ['tar.gz', '67,108,864 bytes in the manifest', () => tarStating('manifest.json', 64 * MIB + 1)],
])('a %s with more than %s is refused', async ([format, message, make]) => {
  const project = (await createWorld()).project({ [`a.${format}`]: await make() })
  await expectRefusal(project, `install a.${format} --into game --side server`, message)
})

test('a 7z with too large a manifest is refused', async () => {
  const project = (await createWorld()).project({ 'manifest.json': Buffer.alloc(64 * MIB + 1) })
  const store = { folder: { temporaryPath: () => project.path('spare') } }
  await runSevenZip(['a', '-mx=1', 'a.7z', 'manifest.json'], project.root, {
    store,
    signal: new AbortController().signal,
  })
  await expectRefusal(project, 'install a.7z --into game --side server', 'bytes in the manifest')
})

test('past a limit a jar is a finding, and the others are still checked', async () => {
  let deep = await fabricJar('core')
  for (let depth = 0; depth < 9; depth++) deep = await fabricJar(`shell${depth}`, '1', { nested: [deep] })
  const project = (await createWorld()).project({
    'mods/deep.jar': deep,
    'mods/many.jar': await fabricJar('many', '1', { nested: Array(1001).fill(fabricJar('inner')) }),
    'mods/wordy.jar': await zipOf({ 'plugin.yml': `a: [${'a,'.repeat(4 * MIB)}]` }),
    'mods/needy.jar': await fabricJar('needy', '1', { breaks: { many: '*' } }),
  })
  const { stdout } = await project.run('check . --minecraft 1.21.1 --loader fabric@0.16.0 --json', SMALL_HEAP)
  const messages = JSON.parse(stdout).findings.map(({ message }) => message)
  for (const part of [
    'nested more than 8 deep',
    'more than 1000 nested jars',
    'plugin.yml is too large',
    'needy',
  ])
    expect(messages).toContainEqual(expect.stringContaining(part))
})

test('the metadata of nested jars has one allowance', async () => {
  const wordy = fabricJar('inner', '1', { description: 'x'.repeat(MIB - 1000) })
  const { nested } = readJar(await fabricJar('outer', '1', { nested: Array(40).fill(wordy) }))
  expect(Object.values(nested).filter(({ unreadable }) => !unreadable)).toHaveLength(32)
})
