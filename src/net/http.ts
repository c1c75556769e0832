import { setTimeout as sleep } from 'node:timers/promises'
import pLimit, { type LimitFunction } from 'p-limit'
import type * as z from 'zod'
import { remember } from '../support/collections.ts'
import { networkError, type PackwrightError } from '../support/errors.ts'
import { describeIssues } from '../support/json.ts'
import { LIMITS } from '../support/limits.ts'
import type { Reporter } from '../support/reporter.ts'
import { askedWait, describeUrl, HttpError, isWebPage, TransientError, WRONG_WAY } from './retry.ts'
import {
  createTransport,
  type HttpRequest,
  type HttpResponse,
  type Transport,
  type TransportOptions,
} from './transport.ts'

export interface Http {
  /** Sends with retries. `read` consumes a successful response, and may throw a `TransientError`. */
  send<T>(request: string | HttpRequest, read: (response: HttpResponse) => Promise<T>): Promise<T>
  text(request: string | HttpRequest): Promise<string>
  json<T>(request: string | HttpRequest, schema: z.ZodType<T>): Promise<T>
  close(): Promise<void>
}

export interface HttpOptions extends TransportOptions {
  offline: boolean
  /** Requests under way at once, per host. */
  concurrency: number
  retries: number
  reporter: Reporter
}

interface Host {
  limit: LimitFunction
  pausedUntil: number
  /** Requests in a row that used up their retries. */
  failures: number
}

const FIRST_BACKOFF = 300
const LONGEST_WAIT = 120_000
/** After so many failed requests a host counts as down, and the rest get one attempt each. */
const FAILURES_WHEN_DOWN = 8

export function createHttp(options: HttpOptions): Http {
  const { reporter, signal } = options
  const hosts = new Map<string, Host>()
  let transport: Promise<Transport> | undefined

  const send: Http['send'] = async (target, read) => {
    const request = typeof target === 'string' ? { url: target } : target
    const url = new URL(request.url)
    if (options.offline) {
      const hint = 'Run `packwright sync` while online, or leave out --offline.'
      throw networkError('OFFLINE', `${describeUrl(url)} is needed, but --offline is set.`, hint)
    }
    transport ??= createTransport(options)
    const { exchange } = await transport
    const host = remember(hosts, url.host, () => ({
      limit: pLimit(options.concurrency),
      pausedUntil: 0,
      failures: 0,
    }))
    return host.limit(async () => {
      for (let attempt = 0; ; attempt++) {
        while (host.pausedUntil > Date.now())
          await sleep(host.pausedUntil - Date.now(), undefined, { signal })
        reporter.debug(`${request.method ?? (request.json ? 'POST' : 'GET')} ${describeUrl(url)}`)
        try {
          const result = await exchange(request, (response) => {
            pause(host, url, askedWait(response.headers))
            return read(response)
          })
          host.failures = 0
          return result
        } catch (error) {
          if (!(error instanceof TransientError)) throw error
          if (!mayRetry(request, error, attempt, host)) {
            host.failures++
            throw error
          }
          reporter.debug(`Retrying: ${error.message}`)
          if (error.wait) pause(host, url, error.wait)
          else await sleep(FIRST_BACKOFF * 2 ** attempt, undefined, { signal })
        }
      }
    })
  }

  function mayRetry(request: HttpRequest, error: TransientError, attempt: number, host: Host): boolean {
    if (request.once && error.code !== 'RATE_LIMITED') return false
    return (
      attempt < options.retries && host.failures < FAILURES_WHEN_DOWN && (error.wait ?? 0) <= LONGEST_WAIT
    )
  }

  function pause(host: Host, url: URL, wait: number | undefined): void {
    if (!wait || wait > LONGEST_WAIT) return
    if (wait > 2000 && host.pausedUntil < Date.now()) {
      reporter.info(`${url.host} asks for a pause of ${Math.ceil(wait / 1000)} s.`)
    }
    host.pausedUntil = Math.max(host.pausedUntil, Date.now() + wait)
  }

  return {
    send,
    text: (request) => send(request, readText),
    json: (request, schema) => send(askingForJson(request), (response) => readJson(response, schema)),
    close: async () => (await transport?.catch(() => undefined))?.close(),
  }
}

export function askingForJson(target: string | HttpRequest): HttpRequest {
  const request = typeof target === 'string' ? { url: target } : target
  return { ...request, headers: { accept: 'application/json', ...request.headers } }
}

/** The reply, or undefined when the service says that there is no such thing. */
export async function orMissing<T>(reply: Promise<T>): Promise<T | undefined> {
  try {
    return await reply
  } catch (error) {
    if (error instanceof HttpError && error.status === 404) return undefined
    throw error
  }
}

export async function readBytes({ url, body }: HttpResponse): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of body) {
    size += chunk.length
    if (size > LIMITS.replyBytes) {
      throw endlessError(url, LIMITS.replyBytes)
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** Not retried, as each attempt would cost as much again. */
export function endlessError(url: URL, limit: number): PackwrightError {
  return networkError('BAD_REPLY', `${describeUrl(url)} sent more than ${limit} bytes.`, WRONG_WAY)
}

/** For a change whose reply has no content. A proxy's page, although it says 200, confirms nothing. */
export async function readConfirmation(response: HttpResponse): Promise<void> {
  if (!isWebPage(await readBytes(response))) return
  const message = `${describeUrl(response.url)} sent a web page instead of a confirmation.`
  throw new TransientError('BAD_REPLY', message, WRONG_WAY)
}

export async function readText(response: HttpResponse): Promise<string> {
  return new TextDecoder().decode(await readBytes(response))
}

export async function readJson<T>(response: HttpResponse, schema: z.ZodType<T>): Promise<T> {
  const text = await readText(response)
  let data: unknown
  try {
    data = JSON.parse(text)
  } catch {
    throw notJsonError(response.url, text)
  }
  const result = schema.safeParse(data)
  if (result.success) return result.data
  throw networkError(
    'BAD_REPLY',
    `${describeUrl(response.url)} sent a reply that Packwright does not understand: ${describeIssues(result.error)}`,
    'The service may have changed. Try a newer Packwright.',
  )
}

export function notJsonError(url: URL, body: string | Buffer): TransientError {
  const found = isWebPage(body) ? 'a web page' : 'something else'
  return new TransientError('BAD_REPLY', `${describeUrl(url)} sent ${found} instead of JSON.`, WRONG_WAY)
}
