import { createHash } from 'node:crypto'
import { open } from 'node:fs/promises'

/** Strongest first. */
export const ALGORITHMS = ['sha512', 'sha256', 'sha1'] as const

export type Algorithm = (typeof ALGORITHMS)[number]

/** Lower-case hex. */
export type Hashes = Partial<Record<Algorithm, string>>

export type Digest = Required<Hashes> & { size: number }

export function hashOf(algorithm: Algorithm, data: string | Uint8Array): string {
  return createHash(algorithm).update(data).digest('hex')
}

export function isHash(algorithm: Algorithm, text: string): boolean {
  return text.length === { sha512: 128, sha256: 64, sha1: 40 }[algorithm] && /^[0-9a-f]+$/.test(text)
}

/** The well-formed hashes among what a site or manifest gave. */
export function cleanHashes(given: Partial<Record<Algorithm, string | null>>): Hashes {
  const hashes: Hashes = {}
  for (const algorithm of ALGORITHMS) {
    const hash = given[algorithm]?.trim().toLowerCase()
    if (hash && isHash(algorithm, hash)) hashes[algorithm] = hash
  }
  return hashes
}

export function strongestHash(hashes: Hashes): { algorithm: Algorithm; hash: string } | undefined {
  return ALGORITHMS.flatMap((algorithm) =>
    hashes[algorithm] ? { algorithm, hash: hashes[algorithm] } : [],
  )[0]
}

/** The first algorithm that both know and disagree on. */
export function firstMismatch(a: Hashes, b: Hashes): Algorithm | undefined {
  return ALGORITHMS.find((algorithm) => a[algorithm] && b[algorithm] && a[algorithm] !== b[algorithm])
}

/** Whether the two share an algorithm, and agree on all that they share. */
export function sameBytes(a: Hashes, b: Hashes): boolean {
  return ALGORITHMS.some((algorithm) => a[algorithm] && b[algorithm]) && !firstMismatch(a, b)
}

/** Computes every hash in one pass. */
export function createDigester(): { update(chunk: Uint8Array): void; digest(): Digest } {
  const [sha512, sha256, sha1] = [createHash('sha512'), createHash('sha256'), createHash('sha1')]
  let size = 0
  return {
    update(chunk) {
      for (const hash of [sha512, sha256, sha1]) hash.update(chunk)
      size += chunk.length
    },
    digest: () => ({
      sha512: sha512.digest('hex'),
      sha256: sha256.digest('hex'),
      sha1: sha1.digest('hex'),
      size,
    }),
  }
}

export async function digestFile(path: string, signal?: AbortSignal): Promise<Digest> {
  const digester = createDigester()
  for await (const chunk of readChunks(path, signal)) digester.update(chunk)
  return digester.digest()
}

/** Reads a file through one buffer, so each chunk is valid only until the next. */
export async function* readChunks(path: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const file = await open(path)
  try {
    const buffer = Buffer.allocUnsafe(Math.min(2 ** 20, (await file.stat()).size + 1))
    for (;;) {
      signal?.throwIfAborted()
      const { bytesRead } = await file.read(buffer, 0, buffer.length)
      if (bytesRead === 0) return
      yield buffer.subarray(0, bytesRead)
    }
  } finally {
    await file.close()
  }
}
