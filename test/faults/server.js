import { Readable } from 'node:stream'
import { HANDLED, reply } from '../support/internet.js'

const PAGE = '<!DOCTYPE html><title>Just a moment</title>'
const HTML = { 'content-type': 'text/html' }

/** Longer than any client follows. */
const LOOP = 11

/**
 * What a service or the way to it can do to a request, and the `cause` that a message must then name.
 * A run must outlive a fault that strikes once, unless it is `final`. `at` says which points it can strike.
 */
export const FAULTS = {
  429: { cause: /429/, answer: () => reply(429, '', { 'retry-after': '0' }) },
  '403 with a pause': { cause: /403/, answer: () => reply(403, '', { 'retry-after': '0' }) },
  '403 in words': {
    cause: /rate limit/,
    at: ({ request }) => request.method !== 'HEAD',
    answer: () => reply(403, { message: 'Secondary rate limit exceeded' }),
  },
  500: { cause: /500/, answer: () => reply(500, { error: 'internal_error' }) },
  503: { cause: /503/, answer: () => reply(503, PAGE, HTML) },
  '502 after the work': { cause: /502/, answer: (_, next) => next().then(() => reply(502, PAGE, HTML)) },
  '404 from a proxy': { cause: /404/, at: wantsJson, answer: () => reply(404, PAGE, HTML) },
  'other JSON': {
    cause: /not understand/,
    final: true,
    at: wantsJson,
    answer: () => ({ notice: 'Back soon' }),
  },
  'a web page': {
    cause: /web page|hash|checksum/,
    at: (point) => !isFirstSight(point),
    answer: () => reply(200, PAGE, HTML),
  },
  'a web page as a new file': {
    cause: /web page/,
    final: true,
    at: isFirstSight,
    answer: () => reply(200, PAGE, HTML),
  },
  'a reset': { cause: /connection/, answer: ({ response }) => reset(response) },
  'a reset after the work': {
    cause: /connection/,
    answer: ({ response }, next) => next().then(() => reset(response)),
  },
  'a stall': { cause: /timed out/, stalls: true, final: true, answer: () => HANDLED },
  'a stall in the body': { cause: /timed out/, stalls: true, final: true, answer: halfOfBody(() => {}) },
  'a short body': { cause: /connection/, answer: halfOfBody((response) => response.destroy()) },
  'an endless body': { cause: /more than/, final: true, answer: withBody(endlessly) },
  'an empty body': { cause: /JSON|hash|checksum|empty/, answer: withBody(() => reply(200)) },
  'wrong bytes': {
    cause: /JSON|hash|checksum/,
    at: (point) => !isFirstSight(point),
    answer: withBody((body) => reply(200, Buffer.from(body.map((byte) => byte ^ 0x55)))),
  },
  'a redirect loop': {
    cause: /redirects/,
    final: true,
    times: LOOP,
    answer: ({ url }) => reply(307, '', { location: url.href }),
  },
  'a redirect after the work': {
    cause: /302/,
    final: true,
    at: isUpload,
    answer: ({ url }, next) => next().then(() => reply(302, '', { location: url.href })),
  },
}

/** Not repeated within a run unless the site says that it did nothing, as it would accept the file twice. */
export function isUpload({ key }) {
  return /^POST .*(\/version$|\/file$|\/releases |\/assets|upload-file)/.test(key)
}

/** What a lock hashes for the first time has nothing to be compared with. */
function isFirstSight({ key, scene }) {
  return scene.startsWith('lock') && /hud\.jar|github\.com\/packwiz|spiget.*download|cdn\.spiget/.test(key)
}

function wantsJson({ request }) {
  return /json/.test(request.headers.accept) && request.method !== 'DELETE'
}

/** Names each request of a run in a way that holds for the next run, whatever their order. */
export function pointsOf({ name, requests }) {
  const keys = requests.map(keyOf)
  return keys
    .map((key, index) => ({
      key,
      scene: name,
      request: requests[index],
      skip: keys.slice(0, index).filter((other) => other === key).length,
    }))
    .sort((a, b) => (a.key === b.key ? a.skip - b.skip : a.key < b.key ? -1 : 1))
}

function keyOf({ method, url, json }) {
  return `${method} ${url.href}${json ? ` ${JSON.stringify(json)}` : ''}`
}

/** Lets a fault answer at one point, once or for good. */
export function inject(internet, { key, skip }, { answer, times = 1 }, lasting) {
  let seen = 0
  const remove = internet.intercept((request, next) => {
    const nth = keyOf(request) === key ? seen++ - skip : -1
    return nth >= 0 && (lasting || nth < times) ? answer(request, next) : next()
  })
  return { remove, struck: () => seen > skip }
}

function reset(response) {
  response.socket.resetAndDestroy()
  return HANDLED
}

/** The service does its work, and `spoil` gets the body of its reply. A refusal or a redirect passes. */
function withBody(spoil) {
  return async ({ response }, next) => {
    const result = await next()
    const isReply = typeof result?.status === 'number'
    if (result === undefined || (isReply && result.status >= 300)) return result
    const body = isReply ? result.body : result
    return spoil(
      Buffer.from(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body)),
      response,
    )
  }
}

export function halfOfBody(then) {
  return withBody((body, response) => {
    response.writeHead(200, { 'content-length': body.length + 1 })
    response.write(body.subarray(0, body.length >> 1), () => then(response))
    return HANDLED
  })
}

function endlessly(body, response) {
  function* chunks() {
    yield body
    for (const padding = Buffer.alloc(65_536, ' '); ; ) yield padding
  }
  Readable.from(chunks()).pipe(response)
  return HANDLED
}
