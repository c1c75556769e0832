import { statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeArchive } from '../../src/archive/write.ts'
import { contentOf } from '../../src/store/content.ts'
import { openStore } from '../../src/store/store.ts'
import { BUILT_IN_TARGETS } from '../../src/targets/index.ts'
import { folderAt, tempFolder } from '../support/folders.js'
import { commands, consume, digests, driver, variedPack } from './support.js'

const script = (name) => ({
  unpack: (archive, folder) => [driver(name), archive, folder],
  print: (archive) => [driver(name), archive],
})

/** `unpack` gives the arguments that fill a folder, and `print` those that print every file in order. */
const READERS = [
  { name: 'ZipInputStream', consumer: 'java', formats: ['zip'], ...script('ReadZip.java') },
  { name: 'zipfile', consumer: 'python', formats: ['zip'], ...script('read_zip.py') },
  { name: 'tarfile', consumer: 'python', formats: ['tar.gz'], keepsModes: true, ...script('read_tar.py') },
  {
    name: 'unzip',
    consumer: 'unzip',
    formats: ['zip'],
    keepsModes: true,
    unpack: (archive, folder) => ['-q', archive, '-d', folder],
    print: (archive) => ['-p', archive],
  },
  {
    name: 'bsdtar',
    consumer: 'bsdtar',
    formats: ['zip', 'tar.gz', '7z'],
    keepsModes: true,
    unpack: (archive, folder) => ['-xf', archive, '-C', folder],
    print: (archive) => ['-xOf', archive],
  },
  {
    name: '7zz',
    consumer: '7zz',
    formats: ['zip', 'tar.gz', '7z'],
    keepsModes: true,
    unpack: (archive, folder) => ['x', archive, `-o${folder}`],
    print: (archive) => ['x', '-so', archive],
  },
]

const withReaders = test.skipIf(READERS.some(({ consumer }) => !commands[consumer]))

const ZIP_ONLY = ['mrpack', 'curseforge', 'packwiz', 'routhio', 'huzma']
const ANY_FORMAT = ['client', 'server', 'client-full', 'server-full', 'bundle']
const NOT_ARCHIVES = ['sbom', 'report']

test('every target is accounted for', () => {
  expect([...ZIP_ONLY, ...ANY_FORMAT, ...NOT_ARCHIVES].sort()).toEqual(
    BUILT_IN_TARGETS.map(({ name }) => name).sort(),
  )
})

withReaders.each(['zip', 'tar.gz', '7z'])(
  'every reader unpacks the %s of each target to the files of --format dir',
  async (format) => {
    const { project } = await variedPack()
    const targets = format === 'zip' ? [...ZIP_ONLY, ...ANY_FORMAT] : ANY_FORMAT
    const [folders, archives] = [await build(project, targets, 'dir'), await build(project, targets, format)]
    expect(folderAt(folders['server-full']).text('config/café/日本語 😀.txt')).toBe('scripts')

    for (const target of targets) {
      const [archive, expected] = [archives[target], digests(folderAt(folders[target]))]
      if (format === 'zip') expect(await consume('unzip', ['-tq', archive])).toMatch(/^No errors detected/)
      for (const { name, consumer, keepsModes, unpack } of readersOf(format)) {
        const unpacked = tempFolder()
        const source = consumer === '7zz' && format === 'tar.gz' ? await innerTar(archive) : archive
        await consume(consumer, unpack(source, unpacked.root))
        expect(digests(unpacked), `${name} on ${target}`).toEqual(expected)
        if (target === 'server' && keepsModes) {
          const isRunnable = (path) => (statSync(unpacked.path(path)).mode & 0o100) !== 0
          expect(unpacked.list().filter(isRunnable), name).toEqual(['start.sh'])
        }
      }
    }
  },
)

withReaders('every reader prints a zip64 archive of 70,000 entries', async () => {
  const { path, text } = await zipOfLines(70_000)
  expect(await consume('unzip', ['-tq', path])).toMatch(/^No errors detected/)
  for (const { name, consumer, print } of readersOf('zip')) {
    const printed = await consume(consumer, print(path))
    expect([printed.length, printed === text], name).toEqual([text.length, true])
  }
})

const readersOf = (format) => READERS.filter(({ formats }) => formats.includes(format))

/** 7-Zip takes off one layer at a time. */
async function innerTar(archive) {
  const folder = tempFolder()
  await consume('7zz', ['x', archive, `-o${folder.root}`])
  return folder.path(folder.list()[0])
}

/** The artifacts' paths by target. */
async function build(project, targets, format) {
  const { artifacts } = await project.result(['build', ...targets, '--format', format, '--out-dir', format])
  return Object.fromEntries(artifacts.map(({ target, path }) => [target, project.path(path)]))
}

/** A zip with one line in each entry, and all those lines. Few are distinct, so that few are deflated. */
async function zipOfLines(count) {
  const folder = tempFolder()
  const { signal } = new AbortController()
  const lines = Array.from({ length: count }, (_, index) => `${index % 97}\n`)
  const entries = lines.map((line, index) => ({ path: `lines/${index}.txt`, content: contentOf(line) }))
  const path = folder.path('lines.zip')
  const store = openStore({ root: folder.path('store'), signal })
  await writeArchive({ format: 'zip', entries, path }, { signal, store })
  return { path, text: lines.join('') }
}
