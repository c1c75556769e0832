import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { readNote, stampOf } from '../support/files.ts'
import {
  ALGORITHMS,
  createDigester,
  type Digest,
  digestFile,
  type Hashes,
  hashOf,
  isHash,
  sameBytes,
  strongestHash,
} from '../support/hashes.ts'
import type { StoreFolder } from './folder.ts'

export type StoredObject = Digest & { file: string }

export interface Objects {
  /**
   * The object with these hashes. One that was touched is hashed again, and a damaged one removed. Rot touches
   * nothing, so ask to `verify` where the file is passed on without being hashed.
   */
  find(hashes: Hashes, options?: { verify?: boolean }): Promise<StoredObject | undefined>
  /** Stores bytes. `accept` sees their digest first, and keeps them out by throwing. */
  add(
    chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    accept?: (digest: Digest) => void,
  ): Promise<StoredObject>
  /** Whether this run added the object, which has then had no time to rot. */
  isNew(sha512: string): boolean
  remove(sha512: string): void
}

interface ObjectRecord {
  digest: Digest
  /** The file's stamp when its hashes were last checked. */
  stamp?: string
  /** A hash of `digest`, as damage to it would end up in manifests. */
  check: string
}

export interface ObjectOptions {
  signal: AbortSignal
  /** Hash every object that is found, whatever its stamp. */
  verify?: boolean
  /** Repair and record nothing. */
  readOnly?: boolean
}

export function openObjects(folder: StoreFolder, { signal, verify, readOnly }: ObjectOptions): Objects {
  const added = new Set<string>()

  function record(digest: Digest): StoredObject {
    const file = folder.objectPath(digest.sha512)
    const note: ObjectRecord = { digest, stamp: stampOf(file), check: checkOf(digest) }
    if (readOnly) return { ...digest, file }
    for (const algorithm of ALGORITHMS) {
      folder.writeNote(
        folder.indexPath(algorithm, digest[algorithm]),
        algorithm === 'sha512' ? note : digest.sha512,
      )
    }
    return { ...digest, file }
  }

  function remove(sha512: string): void {
    if (readOnly) return
    for (const path of [folder.objectPath(sha512), folder.indexPath('sha512', sha512)])
      rmSync(path, { force: true })
  }

  async function inspect(sha512: string, rehash?: boolean): Promise<StoredObject | undefined> {
    const file = folder.objectPath(sha512)
    const stamp = stampOf(file)
    if (!stamp) return undefined
    const note = readNote<ObjectRecord>(folder.indexPath('sha512', sha512))
    if (!rehash && note?.stamp === stamp && note.check === checkOf(note.digest))
      return { ...note.digest, file }
    const digest = await digestFile(file, signal).catch(() => signal.throwIfAborted())
    if (digest?.sha512 === sha512) return record(digest)
    remove(sha512)
    return undefined
  }

  return {
    async find(hashes, options) {
      const sha512 = objectNameOf(folder, hashes)
      const object = sha512 ? await inspect(sha512, verify || options?.verify) : undefined
      return object && sameBytes(object, hashes) ? object : undefined
    },
    async add(chunks, accept) {
      const temporary = folder.temporaryPath()
      try {
        const digest = await writeAndDigest(temporary, chunks)
        accept?.(digest)
        const file = folder.objectPath(digest.sha512)
        mkdirSync(dirname(file), { recursive: true })
        renameSync(temporary, file)
        added.add(digest.sha512)
        return record(digest)
      } finally {
        rmSync(temporary, { force: true })
      }
    },
    isNew: (sha512) => added.has(sha512),
    remove,
  }
}

/** The SHA-512 that belongs to these hashes, as far as the index knows. */
export function objectNameOf(folder: StoreFolder, hashes: Hashes): string | undefined {
  const best = strongestHash(hashes)
  if (!best || !isHash(best.algorithm, best.hash)) return undefined
  const name = hashes.sha512 ?? String(readNote(folder.indexPath(best.algorithm, best.hash)))
  return isHash('sha512', name) ? name : undefined
}

function checkOf(digest: Digest | undefined): string {
  return hashOf('sha1', JSON.stringify(digest ?? null))
}

async function writeAndDigest(path: string, chunks: Parameters<Objects['add']>[0]): Promise<Digest> {
  const fd = openSync(path, 'wx')
  try {
    const digester = createDigester()
    for await (const chunk of chunks) {
      digester.update(chunk)
      writeFileSync(fd, chunk)
    }
    return digester.digest()
  } finally {
    closeSync(fd)
  }
}
