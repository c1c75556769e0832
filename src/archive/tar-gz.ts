import { Header } from 'tar/header'
import { Pax } from 'tar/pax'
import { FINAL_BLOCK } from '../store/compressor.ts'
import { BLOCK_SIZE, readContent, sliceBlocks } from '../store/content.ts'
import { combineCrc } from './crc.ts'
import { prepareForms, writeThroughSink } from './sink.ts'
import { type ArchiveEntry, isFolder, modeOf, type Writer } from './types.ts'

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff])
const RECORD = 512
const MTIME = new Date(Date.UTC(1980, 1, 1))
/** Smaller files are deflated together with their neighbours, as they shrink far better that way. */
const SPLICE_FROM = 64 * 1024

/** Writes a tar in one gzip member. Large files are spliced in from the store's deflated forms. */
export const writeTarGz: Writer = async (entries, path, context) => {
  await prepareForms(
    entries.map((entry) => entry.content).filter((content) => content.size >= SPLICE_FROM),
    context,
  )
  const { compressor } = context.store
  return writeThroughSink(path, context, async (sink) => {
    let pending: Buffer[] = []
    let pendingSize = 0
    let crc = 0
    let size = 0
    const count = (partCrc: number, partSize: number) => {
      crc = combineCrc(crc, partCrc, partSize)
      size += partSize
    }
    const queue = (bytes: Buffer) => {
      pending.push(bytes)
      pendingSize += bytes.length
    }
    const deflatePending = async () => {
      count(await compressor.deflate(sliceBlocks(Buffer.concat(pending)), sink.write), pendingSize)
      pending = []
      pendingSize = 0
    }

    await sink.write(GZIP_HEADER)
    for (const entry of entries) {
      const { content } = entry
      queue(tarHeader(entry))
      if (content.size < SPLICE_FROM) queue(await readContent(content))
      else {
        await deflatePending()
        count((await sink.splice(content)).crc, content.size)
      }
      queue(Buffer.alloc((RECORD - (content.size % RECORD)) % RECORD))
      if (pendingSize >= 4 * BLOCK_SIZE) await deflatePending()
    }
    queue(Buffer.alloc(2 * RECORD))
    await deflatePending()
    const trailer = Buffer.alloc(8)
    trailer.writeUInt32LE(crc)
    trailer.writeUInt32LE(size % 2 ** 32, 4)
    await sink.write(Buffer.concat([FINAL_BLOCK, trailer]))
  })
}

function tarHeader(entry: ArchiveEntry): Buffer {
  const fields = { path: entry.path, size: entry.content.size, mtime: MTIME }
  const header = new Header({
    ...fields,
    type: isFolder(entry) ? 'Directory' : 'File',
    mode: modeOf(entry),
    uid: 0,
    gid: 0,
  })
  const block = Buffer.alloc(RECORD)
  const needsPax = header.encode(block)
  return needsPax ? Buffer.concat([new Pax(fields).encode(), block]) : block
}
