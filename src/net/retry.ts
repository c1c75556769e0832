import { codeOf, messageOf, PackwrightError } from '../support/errors.ts'
import { keyFor } from './keys.ts'

export type ResponseHeaders = Record<string, string | string[] | undefined>

export const WRONG_WAY = 'Check the address and any proxy or mirror, then try again.'

/** A failed attempt that may go better next time. */
export class TransientError extends PackwrightError {
  /** Milliseconds that the service asked us to wait. */
  readonly wait?: number

  constructor(code: string, message: string, hint?: string, wait?: number) {
    super('network', { code, message, hint: hint ?? 'Try again later. Finished downloads are kept.' })
    this.wait = wait
  }
}

/** A refusal that asking again would not change. */
export class HttpError extends PackwrightError {
  readonly status: number
  readonly body: string

  constructor(status: number, body: string, message: string, hint?: string) {
    super('network', { code: `HTTP_${status}`, message, hint })
    this.status = status
    this.body = body
  }
}

export interface Refusal {
  url: URL
  status: number
  headers: ResponseHeaders
  body: string
  keySent: boolean
  wantsJson: boolean
}

export function refusalError({ url, status, headers, body, keySent, wantsJson }: Refusal): PackwrightError {
  const detail = /^\s*</.test(body) ? '' : body.replace(/\s+/g, ' ').trim().slice(0, 300)
  const message = `${describeUrl(url)} answered ${status}${detail && `: ${detail}`}`
  const wait = askedWait(headers)
  const key = keyFor(url)
  const keyHint = key && (keySent ? `Check ${key.variable}, which was sent.` : `No ${key.variable} was sent.`)
  // GitHub's secondary limit may be told in words alone.
  if (status === 429 || (status === 403 && (wait !== undefined || /rate limit/i.test(detail)))) {
    const hint = `The service is limiting requests. Try again later. ${keySent ? '' : (keyHint ?? '')}`
    return new TransientError('RATE_LIMITED', message, hint.trim(), wait)
  }
  if (status === 403 && key?.throttlesWith403) {
    return new TransientError('HTTP_403', message, `This means a bad key or too many requests. ${keyHint}`)
  }
  if (status >= 500 || status === 408) return new TransientError(`HTTP_${status}`, message, undefined, wait)
  // That is a proxy's word or a wrong mirror's, and must not pass for "there is no such thing".
  if (status === 404 && wantsJson && isWebPage(body)) {
    return new TransientError('NOT_THE_SERVICE', `${message} with a web page instead of JSON.`, WRONG_WAY)
  }
  const hint = [401, 403, 404].includes(status) ? keyHint : undefined
  return new HttpError(status, body, message, hint ?? 'Check the address, and any --mirror rule.')
}

export function isWebPage(start: string | Buffer): boolean {
  return /^\s*<(!--|(!doctype html|html|head|body|meta|script|title)\b)/i.test(String(start.slice(0, 256)))
}

/** The pause, in milliseconds, that rate-limit headers ask for. */
export function askedWait(headers: ResponseHeaders): number | undefined {
  const retryAfter = String(headers['retry-after'] ?? '')
  if (/^[\d.]+$/.test(retryAfter)) return Number(retryAfter) * 1000
  if (Date.parse(retryAfter)) return Math.max(0, Date.parse(retryAfter) - Date.now())
  const reset = Number(headers['x-ratelimit-reset'])
  if (headers['x-ratelimit-remaining'] !== '0' || Number.isNaN(reset)) return undefined
  // GitHub sends a time, Modrinth a number of seconds.
  return reset > 1e9 ? Math.max(0, reset * 1000 - Date.now()) : reset * 1000
}

export function connectionError(url: URL, error: unknown): TransientError {
  if (/TIMEOUT/.test(codeOf(error) ?? '')) return timeoutError(url)
  const cause = messageOf(error) || codeOf(error)
  const hint = 'Check the network and any proxy or mirror, then try again.'
  return new TransientError(
    'CONNECTION_FAILED',
    `The connection for ${describeUrl(url)} failed: ${cause}`,
    hint,
  )
}

export function timeoutError(url: URL): TransientError {
  return new TransientError('TIMEOUT', `${describeUrl(url)} timed out.`, 'Try again, or raise --net-timeout.')
}

/** Without the query, which may be long or signed. */
export function describeUrl(url: URL): string {
  return url.origin + url.pathname
}
