import { type Content, useBlocks } from '../../store/content.ts'

const M = 0x5bd1e995
const SEED = 1

/** CurseForge's MurmurHash2 of a file without its whitespace. The length comes first, so it reads twice. */
export async function fingerprintOf(content: Content): Promise<number> {
  const length = await useBlocks(content, countKept)
  return useBlocks(content, (blocks) => murmur2(blocks, length))
}

function isKept(byte: number): boolean {
  return byte !== 9 && byte !== 10 && byte !== 13 && byte !== 32
}

function countKept(blocks: Iterable<Buffer>): number {
  let length = 0
  for (const block of blocks) for (let i = 0; i < block.length; i++) if (isKept(block[i] as number)) length++
  return length
}

function murmur2(blocks: Iterable<Buffer>, length: number): number {
  let hash = SEED ^ length
  let word = 0
  let shift = 0
  for (const block of blocks) {
    for (let i = 0; i < block.length; i++) {
      const byte = block[i] as number
      if (!isKept(byte)) continue
      word |= byte << shift
      shift += 8
      if (shift < 32) continue
      word = Math.imul(word, M)
      hash = Math.imul(hash, M) ^ Math.imul(word ^ (word >>> 24), M)
      word = 0
      shift = 0
    }
  }
  if (shift > 0) hash = Math.imul(hash ^ word, M)
  hash = Math.imul(hash ^ (hash >>> 13), M)
  return (hash ^ (hash >>> 15)) >>> 0
}
