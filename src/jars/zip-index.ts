import { inflateRawSync } from 'node:zlib'

/** Bytes that can be read at any position: an open file or a buffer. */
export interface Bytes {
  size: number
  slice(start: number, length: number): Buffer
}

export interface ZipIndex {
  has(name: string): boolean
  /** Whether the pattern occurs in the name of any entry. */
  mentions(pattern: RegExp): boolean
  /** Undefined when there is no such entry. Throws when it is damaged, or unpacks to more than `limit`. */
  read(name: string, limit: number): Buffer | undefined
}

const END = Buffer.from('PK\x05\x06', 'latin1')
const [CENTRAL, LOCAL, END_64] = [0x02014b50, 0x04034b50, 0x06064b50]
const [END_SIZE, LOCATOR_64_SIZE, END_64_SIZE, CENTRAL_SIZE, LOCAL_SIZE] = [22, 20, 56, 46, 30]
const IN_ZIP_64 = 0xffffffff
const LARGEST_DIRECTORY = 2 ** 27

/**
 * Finds single entries of a zip by name. A pack's jars hold some hundred thousand entries of which a few
 * matter, so this searches the directory's bytes, where `readZip` would visit every entry.
 */
export function openZipIndex(bytes: Bytes): ZipIndex {
  const { directory, prefix } = readDirectory(bytes)

  function recordOf(name: string): Buffer | undefined {
    const wanted = Buffer.from(name)
    for (let at = directory.indexOf(wanted); at !== -1; at = directory.indexOf(wanted, at + 1)) {
      const record = directory.subarray(Math.max(0, at - CENTRAL_SIZE))
      if (
        at >= CENTRAL_SIZE &&
        record.readUInt32LE(0) === CENTRAL &&
        record.readUInt16LE(28) === wanted.length
      )
        return record
    }
    return undefined
  }

  return {
    has: (name) => recordOf(name) !== undefined,
    mentions: (pattern) => pattern.test(directory.toString('latin1')),
    read(name, limit) {
      const record = recordOf(name)
      if (!record) return undefined
      const { size, packedSize, offset } = extentOf(record)
      if (Math.max(size, packedSize) > limit) throw new Error(`${name} is too large`)
      const local = bytes.slice(prefix + offset, LOCAL_SIZE)
      if (local.length < LOCAL_SIZE || local.readUInt32LE(0) !== LOCAL) throw new Error(`${name} is damaged`)
      const start = prefix + offset + LOCAL_SIZE + local.readUInt16LE(26) + local.readUInt16LE(28)
      const packed = bytes.slice(start, packedSize)
      const isStored = record.readUInt16LE(10) === 0
      return isStored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 })
    },
  }
}

/** `prefix` counts the bytes before the zip itself, such as the first line of a Python archive. */
function readDirectory(bytes: Bytes): { directory: Buffer; prefix: number } {
  const tailStart = Math.max(0, bytes.size - END_SIZE - 0xffff - LOCATOR_64_SIZE - END_64_SIZE)
  const tail = bytes.slice(tailStart, bytes.size - tailStart)
  const end = tail.length < END_SIZE ? -1 : tail.lastIndexOf(END, tail.length - END_SIZE)
  if (end === -1) throw new Error('it is not a zip file')
  const end64 = end - LOCATOR_64_SIZE - END_64_SIZE
  const is64 = end64 >= 0 && tail.readUInt32LE(end64) === END_64
  const size = is64 ? Number(tail.readBigUInt64LE(end64 + 40)) : tail.readUInt32LE(end + 12)
  const offset = is64 ? Number(tail.readBigUInt64LE(end64 + 48)) : tail.readUInt32LE(end + 16)
  const start = tailStart + (is64 ? end64 : end) - size
  if (start < offset || size > LARGEST_DIRECTORY) throw new Error('its list of files is damaged')
  const directory = bytes.slice(start, size)
  if (size > 0 && directory.readUInt32LE(0) !== CENTRAL) throw new Error('its list of files is damaged')
  return { directory, prefix: start - offset }
}

function extentOf(record: Buffer): { size: number; packedSize: number; offset: number } {
  let extra = CENTRAL_SIZE + record.readUInt16LE(28)
  const extraEnd = extra + record.readUInt16LE(30)
  while (extra + 4 <= extraEnd && record.readUInt16LE(extra) !== 1)
    extra += 4 + record.readUInt16LE(extra + 2)
  // The zip64 field holds only the numbers that did not fit, in this order.
  let widened = 0
  const numberAt = (position: number) => {
    const number = record.readUInt32LE(position)
    return number === IN_ZIP_64 ? Number(record.readBigUInt64LE(extra + 4 + 8 * widened++)) : number
  }
  return { size: numberAt(24), packedSize: numberAt(20), offset: numberAt(42) }
}
