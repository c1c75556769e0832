import type { Readable } from 'node:stream'
import type { Dispatcher } from 'undici'
import { networkError, PackwrightError, usageError } from '../support/errors.ts'
import { PACKWRIGHT_VERSION } from '../support/package.ts'
import { isPrivateChannel, keyFor, keyHeaders, redact, type Variables } from './keys.ts'
import { applyMirrors, type Mirror } from './mirrors.ts'
import {
  connectionError,
  describeUrl,
  type ResponseHeaders,
  refusalError,
  timeoutError,
  WRONG_WAY,
} from './retry.ts'

export interface HttpRequest {
  url: string
  method?: 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** Dropped when a redirect leaves the origin. Keys are added by host: see `keys.ts`. */
  headers?: Record<string, string>
  /** Secret headers, computed for the address that the request really goes to. Never redirected. */
  sign?: (destination: URL) => Promise<Record<string, string>>
  /** Sent as JSON. */
  json?: unknown
  /** Makes the body anew for each attempt. */
  body?: () => string | Uint8Array | Readable | FormData
  /** For a request that must not happen twice: it is repeated only after a rate limit refused it. */
  once?: boolean
}

export interface HttpResponse {
  url: URL
  status: number
  headers: ResponseHeaders
  body: AsyncIterable<Buffer>
}

export interface TransportOptions {
  env: Variables
  mirrors: Mirror[]
  /** Milliseconds of silence after which a connection is given up. */
  timeout: number
  signal: AbortSignal
}

export interface Transport {
  /** One attempt, redirects included. `read` gets only a successful response. */
  exchange<T>(request: HttpRequest, read: (response: HttpResponse) => Promise<T>): Promise<T>
  close(): Promise<void>
}

const MAX_REDIRECTS = 10
const SLOWEST_BYTES_PER_SECOND = 1024
const USER_AGENT = `packwright/${PACKWRIGHT_VERSION} (Minecraft pack compiler)`

export async function createTransport({
  env,
  mirrors,
  timeout,
  signal,
}: TransportOptions): Promise<Transport> {
  const dispatcher = await createDispatcher(env, timeout)
  const contact = env.PACKWRIGHT_CONTACT?.trim()
  const userAgent = contact ? USER_AGENT.replace(')', `; ${contact})`) : USER_AGENT

  async function send(url: URL, request: HttpRequest) {
    const destination = applyMirrors(url, mirrors)
    const key = keyHeaders(url, destination, env)
    const signature = isPrivateChannel(destination) ? await request.sign?.(destination) : undefined
    const json = request.json === undefined ? undefined : JSON.stringify(request.json)
    const type = json === undefined ? undefined : { 'content-type': 'application/json' }
    try {
      const response = await dispatcher.request({
        origin: destination.origin,
        path: destination.pathname + destination.search,
        method: request.method ?? (json === undefined ? 'GET' : 'POST'),
        headers: { 'user-agent': userAgent, ...type, ...request.headers, ...key, ...signature },
        body: (json ?? request.body?.()) as Dispatcher.RequestOptions['body'],
        signal,
      })
      // Closing a body that was not read to its end raises an error that nobody waits for.
      response.body.on('error', () => {})
      return { ...response, keySent: Object.keys(key).length > 0 }
    } catch (error) {
      signal.throwIfAborted()
      throw connectionError(url, error)
    }
  }

  /** Gives a body's failures one form, and ends one that only trickles. */
  async function* guard(url: URL, body: Readable): AsyncGenerator<Buffer> {
    let allowance = 2 * timeout
    try {
      let waitingSince = Date.now()
      for await (const chunk of body) {
        allowance += (chunk.length / SLOWEST_BYTES_PER_SECOND) * 1000 - (Date.now() - waitingSince)
        allowance = Math.min(allowance, 2 * timeout)
        if (allowance < 0) throw timeoutError(url)
        yield chunk
        waitingSince = Date.now()
      }
    } catch (error) {
      signal.throwIfAborted()
      throw error instanceof PackwrightError ? error : connectionError(url, error)
    }
  }

  return {
    async exchange(first, read) {
      let request = first
      let url = new URL(first.url)
      const wantsJson = /json/.test(first.headers?.accept ?? '')
      requireKey(url, env)
      for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
        const { statusCode: status, headers, body, keySent } = await send(url, request)
        try {
          if (status < 300) return await read({ url, status, headers, body: guard(url, body) })
          const next = redirectTarget(url, status, headers)
          if (!next) {
            const text = redact(await readSome(guard(url, body)), env)
            throw refusalError({ url, status, headers, body: text, keySent, wantsJson })
          }
          if (isWrite(first) && status !== 307 && status !== 308) throw unclearRedirect(url, status)
          request = redirected(request, status, next.origin === url.origin)
          url = next
        } finally {
          body.destroy()
        }
      }
      const message = `${describeUrl(new URL(first.url))} redirects more than ${MAX_REDIRECTS} times.`
      throw networkError('REDIRECT_LOOP', message, 'Check the address, and any --mirror rule.')
    },
    close: () => dispatcher.destroy(),
  }
}

async function createDispatcher(env: Variables, timeout: number): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = (await import('undici')).default
  const httpProxy = env.http_proxy ?? env.HTTP_PROXY ?? ''
  const httpsProxy = env.https_proxy ?? env.HTTPS_PROXY ?? ''
  const invalid = [httpProxy, httpsProxy].find((proxy) => proxy && !/^(https?|socks5?):\/\//.test(proxy))
  if (invalid) {
    throw usageError(
      'INVALID_PROXY',
      'HTTP_PROXY or HTTPS_PROXY is not a URL.',
      'Write it as http://host:port.',
    )
  }
  return new EnvHttpProxyAgent({
    httpProxy,
    httpsProxy,
    // A proxy would see keys that are sent in the clear to this machine.
    noProxy: `${env.no_proxy ?? env.NO_PROXY ?? ''},localhost,127.0.0.1,[::1]`.replace(/^\*,.*/, '*'),
    connect: { timeout },
    headersTimeout: timeout,
    bodyTimeout: timeout,
  })
}

function requireKey(url: URL, env: Variables): void {
  const key = keyFor(url)
  if (!key?.requiredFrom || env[key.variable]?.trim()) return
  throw usageError(
    'MISSING_KEY',
    `${url.hostname} needs a key, and ${key.variable} is not set.`,
    `Get one at ${key.requiredFrom} and set ${key.variable} in the environment or in .env.local.`,
  )
}

function redirectTarget(url: URL, status: number, { location }: ResponseHeaders): URL | undefined {
  if (status >= 400 || typeof location !== 'string' || !URL.canParse(location, url.href)) return undefined
  const target = new URL(location, url)
  return /^https?:$/.test(target.protocol) ? target : undefined
}

/** A POST that may be repeated is only a question. */
function isWrite({ method = 'GET', json, body, once }: HttpRequest): boolean {
  return ['PUT', 'PATCH', 'DELETE'].includes(method) || Boolean(once && (json ?? body))
}

/** Only 307 and 308 say that nothing was done. Following another could do it twice, or take a login page for success. */
function unclearRedirect(url: URL, status: number): PackwrightError {
  const message = `${describeUrl(url)} answered ${status}, a redirect that does not say whether the change was made.`
  return networkError('BAD_REPLY', message, WRONG_WAY)
}

function redirected(request: HttpRequest, status: number, sameOrigin: boolean): HttpRequest {
  const { url, method, json, body } = request
  const headers = sameOrigin ? request.headers : undefined
  return status === 303 ? { url, headers } : { url, headers, method, json, body }
}

/** The start of a refusal's body. The status matters more than a body that breaks off. */
async function readSome(body: AsyncIterable<Buffer>): Promise<string> {
  let text = ''
  try {
    for await (const chunk of body) {
      text += chunk
      if (text.length > 16_384) break
    }
  } catch (error) {
    if (!(error instanceof PackwrightError)) throw error
  }
  return text
}
