import { hash } from 'node:crypto'
import { closeSync, openSync } from 'node:fs'
import { once } from '../support/collections.ts'
import { readNote, stampOf } from '../support/files.ts'
import { type Digest, digestFile } from '../support/hashes.ts'
import { type Content, readFully } from './content.ts'
import type { StoreFolder } from './folder.ts'

/** A project's files stay where they are. The store keeps only their hashes and deflated forms. */
export interface LocalFiles {
  /** Read once in a run, however many variants hold the file. */
  localContent(file: string): Promise<Content>
  /** All hashes of a file. Those of a large one are remembered for as long as it is untouched. */
  localDigest(file: string): Promise<Digest>
}

interface DigestNote {
  digest: Digest
  /** A hash of the digest and the file's stamp, so it fails when either has changed. */
  seal: string
}

const LARGEST_SMALL_FILE = 2 ** 17

export function openLocalFiles(
  folders: { read: StoreFolder; write: StoreFolder },
  { signal, verify }: { signal: AbortSignal; verify?: boolean },
): LocalFiles {
  const contents = new Map<string, Content>()
  const scratch = once(() => Buffer.allocUnsafe(LARGEST_SMALL_FILE + 1))

  async function localDigest(file: string): Promise<Digest> {
    const stamp = stampOf(file)
    const sealOf = (digest: Digest) => hash('sha1', JSON.stringify([stamp, digest]))
    const note = readNote<DigestNote>(folders.read.notePath('local', file))
    if (!verify && note && note.seal === sealOf(note.digest)) return note.digest
    const digest = await digestFile(file, signal)
    if (digest.size > LARGEST_SMALL_FILE) {
      folders.write.writeNote(folders.write.notePath('local', file), { digest, seal: sealOf(digest) })
    }
    return digest
  }

  /** Hashing a small file costs less than looking up a note on it. Undefined for a large one. */
  function smallContent(file: string): Content | undefined {
    const fd = openSync(file, 'r')
    try {
      const size = readFully(fd, scratch(), 0)
      return size > LARGEST_SMALL_FILE
        ? undefined
        : { sha512: hash('sha512', scratch().subarray(0, size)), size, file }
    } finally {
      closeSync(fd)
    }
  }

  return {
    localDigest,
    async localContent(file) {
      const content = contents.get(file) ?? smallContent(file) ?? { ...(await localDigest(file)), file }
      contents.set(file, content)
      return content
    },
  }
}
