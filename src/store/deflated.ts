import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { crc32 } from 'node:zlib'
import pLimit from 'p-limit'
import { remember } from '../support/collections.ts'
import { ifExists } from '../support/files.ts'
import type { Compressor } from './compressor.ts'
import { BLOCK_SIZE, type Content, readFully, useBlocks } from './content.ts'
import type { StoreFolder } from './folder.ts'

/** A content's deflate stream without its final block. */
export interface Deflated {
  crc: number
  size: number
  /** Absent when it is the first `size` bytes of the file at the store's `deflatedPath`. */
  bytes?: Buffer
}

export interface DeflatedForms {
  /** The verified form, made on first use and kept for later runs. */
  get(content: Content): Promise<Deflated>
  /** Whether this run compresses the content, which verifies its bytes. Waits until that is over. */
  verifies(content: Content): Promise<boolean>
  /** Checks the disk again at the next `get`, after the form's file vanished. */
  forget(content: Content): void
}

/**
 * A form's file is the stream, the content's CRC-32, and a CRC-32 over the content's name and all of
 * that, so damage shows without inflating.
 */
const TRAILER_SIZE = 8

export function openDeflatedForms(folder: StoreFolder, compressor: Compressor): DeflatedForms {
  const known = new Map<string, Promise<Deflated>>()
  const made = new Set<string>()
  const limit = pLimit(compressor.jobs + 2)
  const scratch = Buffer.allocUnsafe(BLOCK_SIZE + TRAILER_SIZE)

  function load(sha512: string): Deflated | undefined {
    const file = folder.deflatedPath(sha512)
    const fd = ifExists(() => openSync(file, 'r'))
    if (fd === undefined) return undefined
    try {
      let check = crc32(sha512)
      for (let position = 0; ; position += BLOCK_SIZE) {
        const end = readFully(fd, scratch, position)
        if (end === scratch.length) {
          check = crc32(scratch.subarray(0, BLOCK_SIZE), check)
          continue
        }
        if (end < TRAILER_SIZE) return undefined
        if (crc32(scratch.subarray(0, end - 4), check) !== scratch.readUInt32LE(end - 4)) return undefined
        return { crc: scratch.readUInt32LE(end - TRAILER_SIZE), size: position + end - TRAILER_SIZE }
      }
    } finally {
      closeSync(fd)
    }
  }

  async function make(sha512: string, blocks: Iterable<Buffer>): Promise<Deflated> {
    const file = folder.deflatedPath(sha512)
    const temporary = folder.temporaryPath()
    const fd = openSync(temporary, 'wx')
    let check = crc32(sha512)
    let size = 0
    let crc: number
    try {
      crc = await compressor.deflate(blocks, (piece) => {
        writeFileSync(fd, piece)
        check = crc32(piece, check)
        size += piece.length
      })
      const trailer = Buffer.alloc(TRAILER_SIZE)
      trailer.writeUInt32LE(crc)
      trailer.writeUInt32LE(crc32(trailer.subarray(0, 4), check), 4)
      writeFileSync(fd, trailer)
    } catch (error) {
      closeSync(fd)
      rmSync(temporary, { force: true })
      throw error
    }
    closeSync(fd)
    mkdirSync(dirname(file), { recursive: true })
    renameSync(temporary, file)
    made.add(sha512)
    return { crc, size }
  }

  async function inMemory(blocks: Iterable<Buffer>): Promise<Deflated> {
    const pieces: Buffer[] = []
    const crc = await compressor.deflate(blocks, (piece) => void pieces.push(piece))
    const bytes = Buffer.concat(pieces)
    return { bytes, crc, size: bytes.length }
  }

  return {
    get: (content) =>
      remember(known, content.sha512, async () => {
        // Generated text changes with every release, so keeping it would only fill the store.
        if ('bytes' in content) return useBlocks(content, inMemory)
        return (
          load(content.sha512) ?? limit(() => useBlocks(content, (blocks) => make(content.sha512, blocks)))
        )
      }),
    async verifies({ sha512 }) {
      await known.get(sha512)?.catch(() => {})
      return made.has(sha512)
    },
    forget: (content) => void known.delete(content.sha512),
  }
}
