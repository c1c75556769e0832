import { randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { Readable } from 'node:stream'
import { HttpError } from '../net/retry.ts'
import type { HttpRequest } from '../net/transport.ts'
import { PackwrightError } from '../support/errors.ts'
import type { ReleaseFile } from './types.ts'

/** Sends what must not arrive twice. When no answer says how it went, `lookUp` does. */
export async function sendOnce<T>(send: () => Promise<T>, lookUp: () => Promise<T | undefined>): Promise<T> {
  try {
    return await send()
  } catch (error) {
    if (!(error instanceof PackwrightError) || wasRefused(error)) throw error
    const found = await lookUp().catch((failure) => {
      if (!(failure instanceof PackwrightError)) throw failure
    })
    if (found === undefined) throw error
    return found
  }
}

/** Whether a request certainly had no effect. */
export function wasRefused(error: PackwrightError): boolean {
  return (
    error instanceof HttpError ||
    ['RATE_LIMITED', 'HTTP_503', 'NOT_THE_SERVICE'].includes(error.code) ||
    (error.code === 'CONNECTION_FAILED' && /ECONNREFUSED|ENOTFOUND|EAI_AGAIN/.test(error.message))
  )
}

/** A form with one JSON field and then the part `file`, which is streamed. */
export function formUpload(
  url: string,
  [field, data]: [string, unknown],
  { name, file, size }: ReleaseFile,
): HttpRequest {
  const boundary = `packwright-${randomUUID()}`
  const part = (disposition: string) => `--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n`
  const filename = name.replace(/["\r\n]/g, encodeURIComponent)
  const head = Buffer.from(
    `${part(`name="${field}"`)}\r\n${JSON.stringify(data)}\r\n` +
      `${part(`name="file"; filename="${filename}"`)}Content-Type: application/octet-stream\r\n\r\n`,
  )
  const tail = Buffer.from(`\r\n--${boundary}--\r\n`)
  async function* body() {
    yield head
    yield* createReadStream(file)
    yield tail
  }
  const headers = {
    'content-type': `multipart/form-data; boundary=${boundary}`,
    'content-length': String(head.length + size + tail.length),
  }
  return {
    url,
    method: 'POST',
    once: true,
    headers,
    body: () => Readable.from(body(), { objectMode: false }),
  }
}
