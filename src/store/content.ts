import { createHash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'
import { failure } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { hashOf } from '../support/hashes.ts'

/** Bytes with a known hash: in memory, in a project's file, or in the store. */
export type Content = { sha512: string; size: number } & ({ bytes: Buffer } | FileOrigin)

interface FileOrigin {
  file: string
  /** Fetches a stored object again after it was found damaged. */
  repair?: () => Promise<unknown>
}

/** Part of every deflated form's bytes: changing it needs a new name for the forms' folder. */
export const BLOCK_SIZE = 2 ** 20

class DamagedContent extends Error {}

export function contentOf(data: string | Uint8Array): Content {
  const bytes =
    typeof data === 'string' ? Buffer.from(data) : Buffer.from(data.buffer, data.byteOffset, data.length)
  return { sha512: hashOf('sha512', bytes), size: bytes.length, bytes }
}

/**
 * Lets `use` consume the content in blocks, each valid until the next is read. The hash is checked
 * at the end; if a stored object fails, it is repaired and `use` starts over.
 */
export async function useBlocks<T>(
  content: Content,
  use: (blocks: Iterable<Buffer>) => T | Promise<T>,
): Promise<T> {
  if ('bytes' in content) return use(sliceBlocks(content.bytes))
  for (let repair = content.repair; ; repair = undefined) {
    try {
      return await use(readBlocks(content))
    } catch (error) {
      if (!(error instanceof DamagedContent)) throw error
      if (!repair) {
        throw failure(
          'FILE_CHANGED',
          `${content.file} changed while it was being read.`,
          'Run the command again.',
        )
      }
      await repair()
    }
  }
}

/** The whole content, verified. For files that fit in memory. */
export function readContent(content: Content): Promise<Buffer> {
  return useBlocks(content, (blocks) => Buffer.concat(Array.from(blocks, (block) => Buffer.from(block))))
}

export function* sliceBlocks(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += BLOCK_SIZE)
    yield bytes.subarray(start, start + BLOCK_SIZE)
}

function* readBlocks({ file, size, sha512 }: Content & FileOrigin): Generator<Buffer> {
  const fd = ifExists(() => openSync(file, 'r'))
  if (fd === undefined) throw new DamagedContent()
  try {
    const hash = createHash('sha512')
    const buffer = Buffer.allocUnsafe(Math.min(BLOCK_SIZE, size))
    for (let position = 0; position < size; position += BLOCK_SIZE) {
      const block = buffer.subarray(0, Math.min(BLOCK_SIZE, size - position))
      if (readFully(fd, block, position) < block.length) throw new DamagedContent()
      hash.update(block)
      yield block
    }
    if (hash.digest('hex') !== sha512) throw new DamagedContent()
  } finally {
    closeSync(fd)
  }
}

/** Fills `buffer` from `position`, and returns how many bytes there were. */
export function readFully(fd: number, buffer: Buffer, position: number): number {
  let filled = 0
  while (filled < buffer.length) {
    const read = readSync(fd, buffer, filled, buffer.length - filled, position + filled)
    if (read === 0) break
    filled += read
  }
  return filled
}
