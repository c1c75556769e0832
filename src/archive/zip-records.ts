// The records of PKWARE's APPNOTE, with a fixed time, UTF-8 names and no data descriptors.

export interface ZipRecord {
  name: Buffer
  /** Unix file type and permissions. */
  mode: number
  crc: number
  size: number
  compressedSize: number
  /** Where the local header starts. */
  offset: number
}

type Field = [bytes: 2 | 4 | 8, value: number]

const MAX_16 = 0xffff
const MAX_32 = 0xffffffff
const UTF8_FLAG = 0x0800
const [STORED, DEFLATED] = [0, 8]
const [VERSION, VERSION_ZIP64] = [20, 45]
const MADE_ON_UNIX = 3 << 8
/** 1 February 1980, which is a valid DOS date in every time zone. */
const DOS_DATE = (2 << 5) | 1

export function localHeader(record: ZipRecord): Buffer {
  const extra = zip64Extra(hasLargeSizes(record) ? [record.size, record.compressedSize] : [])
  return Buffer.concat([pack([[4, 0x04034b50], ...sharedFields(record, extra)]), record.name, extra])
}

export function centralHeader(record: ZipRecord): Buffer {
  const extra = zip64Extra([
    ...(hasLargeSizes(record) ? [record.size, record.compressedSize] : []),
    ...(record.offset >= MAX_32 ? [record.offset] : []),
  ])
  const fields = pack([
    [4, 0x02014b50],
    [2, MADE_ON_UNIX | versionNeeded(record)],
    ...sharedFields(record, extra),
    [2, 0], // comment length
    [2, 0], // disk
    [2, 0], // internal attributes
    [4, record.mode * 0x10000],
    [4, Math.min(record.offset, MAX_32)],
  ])
  return Buffer.concat([fields, record.name, extra])
}

/** What follows the central directory, in the zip64 form only when a number does not fit otherwise. */
export function endRecords(entries: number, start: number, size: number): Buffer {
  const classic = pack([
    [4, 0x06054b50],
    [4, 0], // disks
    [2, Math.min(entries, MAX_16)],
    [2, Math.min(entries, MAX_16)],
    [4, Math.min(size, MAX_32)],
    [4, Math.min(start, MAX_32)],
    [2, 0], // comment length
  ])
  if (entries < MAX_16 && start < MAX_32 && size < MAX_32) return classic
  const zip64 = pack([
    [4, 0x06064b50],
    [8, 44], // size of the rest of this record
    [2, MADE_ON_UNIX | VERSION_ZIP64],
    [2, VERSION_ZIP64],
    [8, 0], // disks
    [8, entries],
    [8, entries],
    [8, size],
    [8, start],
    [4, 0x07064b50],
    [4, 0], // disk
    [8, start + size],
    [4, 1], // number of disks
  ])
  return Buffer.concat([zip64, classic])
}

function sharedFields(record: ZipRecord, extra: Buffer): Field[] {
  const large = hasLargeSizes(record)
  return [
    [2, versionNeeded(record)],
    [2, UTF8_FLAG],
    [2, record.size === 0 ? STORED : DEFLATED],
    [2, 0], // time
    [2, DOS_DATE],
    [4, record.crc],
    [4, large ? MAX_32 : record.compressedSize],
    [4, large ? MAX_32 : record.size],
    [2, record.name.length],
    [2, extra.length],
  ]
}

function hasLargeSizes({ size, compressedSize }: ZipRecord): boolean {
  return size >= MAX_32 || compressedSize >= MAX_32
}

function versionNeeded(record: ZipRecord): number {
  return hasLargeSizes(record) || record.offset >= MAX_32 ? VERSION_ZIP64 : VERSION
}

function zip64Extra(values: number[]): Buffer {
  return pack(
    values.length === 0 ? [] : [[2, 1], [2, values.length * 8], ...values.map((v): Field => [8, v])],
  )
}

function pack(fields: Field[]): Buffer {
  const buffer = Buffer.allocUnsafe(fields.reduce((total, field) => total + field[0], 0))
  let offset = 0
  for (const [bytes, value] of fields) {
    offset =
      bytes === 8 ? buffer.writeBigUInt64LE(BigInt(value), offset) : buffer.writeUIntLE(value, offset, bytes)
  }
  return buffer
}
