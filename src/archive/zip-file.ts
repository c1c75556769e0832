import { closeSync, fstatSync, open, readSync } from 'node:fs'
import { Readable } from 'node:stream'
import yauzl from 'yauzl'

const CHUNK_SIZE = 2 ** 18

/** Like `yauzl.open`, whose two trips to the thread pool for each entry take most of the time of a listing. */
export function openZipFile(
  path: string,
  options: yauzl.Options,
  done: (error: Error | null, zip: yauzl.ZipFile) => void,
): void {
  const opened = (fd: number) => (error: Error | null, zip: yauzl.ZipFile) => {
    if (error) closeSync(fd)
    done(error, zip)
  }
  open(path, 'r', (error, fd) => {
    if (error) done(error, undefined as never)
    else yauzl.fromRandomAccessReader(new FileReader(fd), fstatSync(fd).size, options, opened(fd))
  })
}

class FileReader extends yauzl.RandomAccessReader {
  readonly fd: number

  constructor(fd: number) {
    super()
    this.fd = fd
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      setImmediate(done, null, readSync(this.fd, buffer, offset, length, position))
    } catch (error) {
      setImmediate(done, error as Error)
    }
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.chunks(start, end), { objectMode: false })
  }

  override close(done: (error: Error | null) => void): void {
    closeSync(this.fd)
    done(null)
  }

  /** Each chunk waits for a turn of the event loop, so that signals arrive during a long read. */
  async *chunks(start: number, end: number): AsyncGenerator<Buffer> {
    for (let position = start; position < end; position += CHUNK_SIZE) {
      await new Promise(setImmediate)
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, end - position))
      yield chunk.subarray(0, readSync(this.fd, chunk, 0, chunk.length, position))
    }
  }
}
