import { availableParallelism } from 'node:os'
import { promisify } from 'node:util'
import { constants, crc32, deflateRaw, deflateRawSync, type ZlibOptions } from 'node:zlib'
import pLimit from 'p-limit'

const LEVEL = 6
const WINDOW = 32_768
/** Below this, handing a block to another thread costs more than deflating it. */
const SMALL_BLOCK = 4096

/** Names everything that decides the deflated bytes. */
export const COMPRESSOR_ID = `zlib-${process.versions.zlib}-level-${LEVEL}`

/** Ends a stream that is made of `Compressor` output. */
export const FINAL_BLOCK = Buffer.from([0x03, 0x00])

export interface Compressor {
  /** How many blocks are deflated at once. */
  readonly jobs: number
  /**
   * Deflates blocks on several cores and passes the pieces to `write` in order. The output ends on a
   * byte boundary and has no final block, so outputs can be joined. Returns the input's CRC-32.
   */
  deflate(blocks: Iterable<Buffer>, write: (piece: Buffer) => void | Promise<void>): Promise<number>
}

const deflateAsync = promisify(deflateRaw)

export function createCompressor(signal: AbortSignal, jobs = availableParallelism()): Compressor {
  // One more than the cores, so that a core never waits for the main thread to hand it work.
  const limit = pLimit(jobs + 1)

  function deflateBlock(block: Buffer, dictionary: Buffer | undefined): Promise<Buffer> | Buffer {
    const options: ZlibOptions = {
      level: LEVEL,
      finishFlush: constants.Z_SYNC_FLUSH,
      chunkSize: block.length + (block.length >> 8) + 128,
      dictionary,
    }
    // A larger hash table is about a tenth faster on jars, but costs a small block more to set up.
    if (block.length >= 2 * WINDOW) options.memLevel = 9
    if (block.length < SMALL_BLOCK) return deflateRawSync(block, options)
    const copy = Buffer.from(block)
    return limit(() => deflateAsync(copy, options))
  }

  return {
    jobs,
    async deflate(blocks, write) {
      const pending: (Promise<Buffer> | Buffer)[] = []
      let dictionary: Buffer | undefined
      let crc = 0
      for (const block of blocks) {
        signal.throwIfAborted()
        crc = crc32(block, crc)
        pending.push(deflateBlock(block, dictionary))
        dictionary = block.length >= WINDOW ? Buffer.from(block.subarray(-WINDOW)) : undefined
        for (const piece of pending.splice(0, pending.length - jobs)) await write(await piece)
      }
      for (const piece of pending) await write(await piece)
      return crc
    },
  }
}
