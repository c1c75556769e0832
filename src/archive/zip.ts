import { FINAL_BLOCK } from '../store/compressor.ts'
import { chunk } from '../support/collections.ts'
import { prepareForms, type Sink, writeThroughSink } from './sink.ts'
import { type ArchiveEntry, isFolder, modeOf, type Writer } from './types.ts'
import { centralHeader, endRecords, localHeader, type ZipRecord } from './zip-records.ts'

const [REGULAR_FILE, DIRECTORY] = [0o100000, 0o040000]

/** Writes a zip by splicing the store's deflated forms between headers. */
export const writeZip: Writer = async (entries, path, context) => {
  await prepareForms(
    entries.map((entry) => entry.content),
    context,
  )
  return writeThroughSink(path, context, async (sink) => {
    const directory: Buffer[] = []
    // Joined in batches, as each small buffer keeps the whole slab that it was cut from in memory.
    for (const batch of chunk(entries, 256)) {
      const headers: Buffer[] = []
      for (const entry of batch) headers.push(centralHeader(await writeEntry(entry, sink)))
      directory.push(Buffer.concat(headers))
    }
    const start = sink.offset()
    for (const headers of directory) await sink.write(headers)
    await sink.write(endRecords(entries.length, start, sink.offset() - start))
  })
}

async function writeEntry(entry: ArchiveEntry, sink: Sink): Promise<ZipRecord> {
  const record: ZipRecord = {
    name: Buffer.from(entry.path),
    mode: (isFolder(entry) ? DIRECTORY : REGULAR_FILE) | modeOf(entry),
    size: entry.content.size,
    offset: sink.offset(),
    crc: 0,
    compressedSize: 0,
  }
  if (record.size === 0) {
    await sink.write(localHeader(record))
    return record
  }
  await sink.splice(entry.content, (form) => {
    record.crc = form.crc
    record.compressedSize = form.size + FINAL_BLOCK.length
    return localHeader(record)
  })
  await sink.write(FINAL_BLOCK)
  return record
}
