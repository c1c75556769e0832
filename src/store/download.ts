import { endlessError, type Http } from '../net/http.ts'
import { describeUrl, isWebPage, TransientError } from '../net/retry.ts'
import type { HttpRequest, HttpResponse } from '../net/transport.ts'
import { networkError } from '../support/errors.ts'
import { type Digest, firstMismatch, type Hashes, strongestHash } from '../support/hashes.ts'
import { LIMITS } from '../support/limits.ts'
import type { Objects, StoredObject } from './objects.ts'
import type { Store } from './store.ts'

export interface Expected {
  /** Absent for a file that is hashed for the first time. */
  hashes?: Hashes
  size?: number
}

export interface Download extends Expected, Pick<HttpRequest, 'url' | 'headers' | 'sign' | 'once'> {
  /** What to advise when the bytes are not the expected ones. */
  mismatchHint?: string
}

/** Downloads into the store, from the remote store if it has the file. Bytes that do not match never enter. */
export async function download(
  file: Download,
  { http, store }: { http: Http; store: Objects & Partial<Pick<Store, 'fetchShared'>> },
): Promise<StoredObject> {
  const shared = await store.fetchShared?.(file)
  if (shared) return shared
  const { url, headers, sign, once } = file
  return http.send({ url, headers, sign, once }, (response) =>
    store.add(checkedBody(response, file), (digest) => verify(digest, file)),
  )
}

async function* checkedBody({ url, body }: HttpResponse, file: Download): AsyncGenerator<Buffer> {
  let size = 0
  for await (const chunk of body) {
    if (size === 0 && !strongestHash(file.hashes ?? {}) && isWebPage(chunk)) {
      throw networkError(
        'NOT_A_FILE',
        `${describeUrl(url)} is a web page, not a file.`,
        'Use the direct download address.',
      )
    }
    size += chunk.length
    if (file.size === undefined) {
      if (size > LIMITS.downloadBytes) throw endlessError(url, LIMITS.downloadBytes)
    } else if (size > file.size) {
      throw mismatch(file, `more than the expected ${file.size} bytes, so its hash cannot match`)
    }
    yield chunk
  }
}

function verify(digest: Digest, file: Download): void {
  const expected = file.hashes ?? {}
  const algorithm = firstMismatch(expected, digest)
  if (algorithm) {
    throw mismatch(file, `bytes whose ${algorithm} hash is ${digest[algorithm]}, not ${expected[algorithm]}`)
  }
  if (digest.size === 0 && !strongestHash(expected)) throw mismatch(file, 'an empty file')
}

function mismatch({ url, mismatchHint }: Download, what: string): TransientError {
  const hint = mismatchHint ?? 'The download was damaged or the file was replaced. Check any proxy or mirror.'
  return new TransientError('HASH_MISMATCH', `${describeUrl(new URL(url))} sent ${what}.`, hint)
}
