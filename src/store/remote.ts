import pLimit from 'p-limit'
import { type Http, orMissing } from '../net/http.ts'
import type { Variables } from '../net/keys.ts'
import { HttpError } from '../net/retry.ts'
import { type Bucket, openBucket } from '../net/s3.ts'
import type { HttpRequest } from '../net/transport.ts'
import { PackwrightError, usageError } from '../support/errors.ts'
import { type Algorithm, type Hashes, isHash, strongestHash } from '../support/hashes.ts'
import type { Reporter } from '../support/reporter.ts'
import { isHttpUrl } from '../support/urls.ts'
import { download, type Expected } from './download.ts'
import { generateStoragePath } from './integrity.ts'
import type { Objects, StoredObject } from './objects.ts'

/** A store that many machines share. It is laid out like a local one, so any web server can host it. */
export interface RemoteStore {
  address: string
  /** Undefined when it is read-only. */
  bucket?: Bucket
  /** Copies a verified object into `objects`. Whatever goes wrong is a warning, as the origin is next. */
  fetch(expected: Expected, objects: Objects): Promise<StoredObject | undefined>
}

interface RemoteOptions {
  env: Variables
  http: Http
  reporter: Reporter
  jobs?: number
}

export function objectKey(sha512: string): string {
  return `objects/${generateStoragePath(sha512)}`
}

/** Holds the object's SHA-512 as a JSON string, for locks that know only a weaker hash. */
export function indexKey(algorithm: Algorithm, hash: string): string {
  return `index/${algorithm}/${generateStoragePath(hash)}`
}

export function openRemoteStore(
  address: string,
  { env, http, reporter, jobs = 8 }: RemoteOptions,
): RemoteStore {
  const bucket = /^s3:/i.test(address) ? openBucket(address, env) : undefined
  const get = bucket?.get ?? webRequests(address)
  // Waiting for retries would cost more than going to the origin.
  const ask = (key: string) => ({ ...get(key), once: true })
  const limit = pLimit(jobs)
  const lacking = new Set<string>()
  let down = false

  async function nameOf(hashes: Hashes, algorithm: Algorithm, hash: string): Promise<string | undefined> {
    const name = hashes.sha512 ?? (await http.text(ask(indexKey(algorithm, hash)))).match(/\w+/)?.[0]
    return name && isHash('sha512', name) ? name : undefined
  }

  function warn(error: PackwrightError): void {
    if (error.code === 'HASH_MISMATCH') {
      const message = `The remote store has a damaged object, so the origin is used: ${error.message}`
      reporter.warn({
        code: 'REMOTE_OBJECT_DAMAGED',
        message,
        hint: 'Replace it with `packwright cache push --force`.',
      })
      return
    }
    if (down) return
    // A bucket that may not be listed refuses a key that it lacks, and still serves the others.
    const denied = error instanceof HttpError && error.body.includes('<Code>AccessDenied<')
    down = !denied
    reporter.warn({
      code: 'REMOTE_STORE_FAILED',
      message: denied
        ? 'The remote store denied access to some objects, so their origins are used.'
        : `The remote store cannot be used, so the origins are: ${error.message}`,
      hint: bucket
        ? 'Check the AWS_* variables, and that they allow s3:GetObject and s3:ListBucket.'
        : 'Check the address given to --remote-store.',
    })
  }

  return {
    address,
    bucket,
    fetch: ({ hashes = {}, size }, store) =>
      limit(async () => {
        const best = strongestHash(hashes)
        if (!best || down || lacking.has(best.hash)) return undefined
        try {
          const name = await orMissing(nameOf(hashes, best.algorithm, best.hash))
          const object =
            name && (await orMissing(download({ ...ask(objectKey(name)), hashes, size }, { http, store })))
          if (object) return object
        } catch (error) {
          if (!(error instanceof PackwrightError)) throw error
          if (error.code !== 'OFFLINE') warn(error)
        }
        lacking.add(best.hash)
        return undefined
      }),
  }
}

function webRequests(address: string): (key: string) => HttpRequest {
  if (!isHttpUrl(address)) {
    const hint = 'Write s3://bucket/prefix, or the https:// address of a read-only copy.'
    throw usageError('INVALID_REMOTE_STORE', `"${address}" is not the address of a remote store.`, hint)
  }
  return (key) => {
    const url = new URL(address)
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/${key}`
    return { url: url.href }
  }
}
