import { readFileSync } from 'node:fs'
import { gunzipSync, inflateRawSync } from 'node:zlib'
import fc from 'fast-check'
import { extract } from 'tar'
import { expect, test } from 'vitest'
import { readZip } from '../../src/archive/read-zip.ts'
import { runSevenZip } from '../../src/archive/seven-zip.ts'
import { writeArchive } from '../../src/archive/write.ts'
import { centralHeader, localHeader } from '../../src/archive/zip-records.ts'
import { BLOCK_SIZE, contentOf } from '../../src/store/content.ts'
import { openStore } from '../../src/store/store.ts'
import { hash, openZip, zipOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'

const ZIP64_END = Buffer.from('PK\x06\x06')

function writer() {
  const folder = tempFolder()
  const { signal } = new AbortController()
  const context = { signal, store: openStore({ root: folder.path('store'), signal }) }
  let serial = 0
  async function write(format, files) {
    const path = folder.path(`${serial++}.${format}`)
    const entries = files.map(([name, content]) => ({
      path: name,
      content: content.sha512 ? content : contentOf(content),
    }))
    return { path, ...(await writeArchive({ format, entries, path }, context)) }
  }
  return { folder, context, write }
}

const sizes = fc.oneof(
  fc.nat(600),
  fc.constantFrom(0, 511, 512, 65_535, 65_536, BLOCK_SIZE - 1, BLOCK_SIZE, BLOCK_SIZE + 1),
)
const content = fc
  .tuple(sizes, fc.uint8Array({ minLength: 1, maxLength: 300 }))
  .map(([size, pattern]) => Buffer.alloc(size, pattern))
const name = fc.array(fc.constantFrom('a', 'B c', 'é', '語', '[x]', "'", 'long'.repeat(12)), {
  minLength: 1,
  maxLength: 4,
})

test('any files come back from zip and tar.gz exactly, through other readers', async () => {
  const { folder, context, write } = writer()
  const property = fc.asyncProperty(
    fc.array(fc.tuple(name, content, fc.boolean()), { maxLength: 5 }),
    async (drawn) => {
      const expected = drawn.map(([parts, bytes], index) => [`${index}/${parts.join('/')}.bin`, bytes])
      const files = []
      for (const [index, [path, bytes]] of expected.entries()) {
        const onDisk =
          drawn[index][2] && folder.write({ [hash('sha1', bytes)]: bytes }).path(hash('sha1', bytes))
        files.push([path, onDisk ? await context.store.localContent(onDisk) : bytes])
      }
      const digests = (pairs) => [...pairs].map(([path, bytes]) => `${path} ${hash('sha1', bytes)}`)

      const zip = await write('zip', files)
      expect(digests((await openZip(zip.path)).files)).toEqual(digests(expected))
      expect(zip.sha256).toBe(hash('sha256', readFileSync(zip.path)))
      await readZip(zip.path, { name: 'zip' }, (members) =>
        Promise.all([...members.values()].map((member) => member.read())),
      )

      const [tar, unpacked] = [await write('tar.gz', files), tempFolder()]
      const gzip = readFileSync(tar.path)
      expect(inflateRawSync(gzip.subarray(10)).equals(gunzipSync(gzip)), 'one gzip member').toBe(true)
      if (files.length > 0) await extract({ file: tar.path, cwd: unpacked.root, strict: true })
      expect(digests(unpacked.list().map((path) => [path, unpacked.bytes(path)]))).toEqual(digests(expected))
    },
  )
  await fc.assert(property, { seed: 7, numRuns: 25 })
})

test('7z holds odd names as they are', async () => {
  const { context, write } = writer()
  const names = [
    '-x',
    '@list',
    'a [b]/é語.txt',
    ' lead.txt',
    ...(process.platform === 'win32' ? [] : ['q"uote']),
  ]
  const { path } = await write(
    '7z',
    names.map((one) => [one, one]),
  )
  const unpacked = tempFolder()
  await runSevenZip(['x', path], unpacked.root, context)
  expect(unpacked.list().map(unpacked.text)).toEqual(names.toSorted())
})

test('zip entries have UTF-8 names and no data descriptor; zip64 comes at 65,535 entries and not before', async () => {
  const { write } = writer()
  const empty = contentOf('')
  const many = (count) => Array.from({ length: count }, (_, index) => [String(index), empty])
  const { entries } = await openZip(
    (
      await write('zip', [
        ['é', 'text'],
        ['empty', ''],
      ])
    ).path,
  )
  expect(
    entries.map((entry) => [entry.generalPurposeBitFlag, entry.compressionMethod, entry.extraFieldLength]),
  ).toEqual([
    [0x800, 8, 0],
    [0x800, 0, 0],
  ])

  expect(readFileSync((await write('zip', many(65_534))).path).includes(ZIP64_END)).toBe(false)
  const { path } = await write('zip', many(65_535))
  expect(readFileSync(path).includes(ZIP64_END)).toBe(true)
  expect(await readZip(path, { name: 'zip' }, async (members) => members.size)).toBe(65_535)
})

test('sizes and offsets of 4 GiB move into the zip64 field', () => {
  const record = { name: Buffer.from('a'), mode: 0o100644, crc: 1, size: 5e9, compressedSize: 9, offset: 6e9 }
  const numbers = (extra) =>
    Array.from({ length: extra.readUInt16LE(2) / 8 }, (_, index) =>
      Number(extra.readBigUInt64LE(4 + 8 * index)),
    )
  expect(numbers(localHeader(record).subarray(31))).toEqual([5e9, 9])
  expect(numbers(centralHeader(record).subarray(47))).toEqual([5e9, 9, 6e9])
  expect(numbers(centralHeader({ ...record, size: 10 }).subarray(47))).toEqual([6e9])
})

test.each([[['a', 'a']], [['a', 'a/b']], [['../a']], [['C:/a']], [['a\\b']]])(
  'writing %j is refused',
  async (paths) => {
    await expect(
      writer().write(
        'zip',
        paths.map((path) => [path, '']),
      ),
    ).rejects.toMatchObject({ exitCode: 2 })
  },
)

test('reading refuses a path that leaves the folder, and damaged bytes', async () => {
  const replaced = async (from, to) =>
    Buffer.from(
      (await zipOf({ 'xx/a': 'payload' }, { store: true })).toString('latin1').replaceAll(from, to),
      'latin1',
    )
  const readAll = (zip) => readZip(zip, { name: 'pack.zip' }, (members) => [...members.values()][0].read())
  await expect(readAll(await replaced('xx/a', '../a'))).rejects.toThrow('could leave its folder')
  await expect(readAll(await replaced('payload', 'PAYLOAD'))).rejects.toThrow('xx/a is damaged')
})
