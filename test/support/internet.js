import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'

/**
 * One loopback server that stands in for every host: `https://host/path` arrives as `/host/path`.
 * A handler returns JSON data, a Buffer, a `reply(…)`, or undefined for an empty 404.
 */
export async function startInternet() {
  const routes = []
  const files = new Map()
  const interceptors = []
  const requests = []

  const server = createServer(async (incoming, response) => {
    const url = new URL(`https:/${incoming.url}`)
    const body = await buffer(incoming).catch(() => undefined)
    // The client went away in the middle of its request.
    if (!body) return
    const request = { method: incoming.method, url, headers: incoming.headers, body, response }
    request.json = /json/.test(incoming.headers['content-type'] ?? '') ? JSON.parse(body) : undefined
    requests.push(request)
    send(response, await answer(request, interceptors.toReversed()))
  })

  async function answer(request, [interceptor, ...rest]) {
    if (interceptor) return interceptor(request, () => answer(request, rest))
    const address = request.url.host + request.url.pathname
    for (const { method, pattern, handler } of routes.toReversed()) {
      const match = method === request.method && address.match(pattern)
      if (match) return handler(request, ...match.slice(1).map(decodeURIComponent))
    }
    return files.get(address)
  }

  // On a busy machine an idle connection would be closed under a client that does not retry.
  server.keepAliveTimeout = 0
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${server.address().port}`
  return {
    origin,
    mirror: `https://=${origin}/`,
    requests,
    /** `route('GET host/things/:id', (request, id) => …)`. A final `*` takes the rest. Later routes win. */
    route(signature, handler) {
      const [method, path] = signature.split(' ')
      const source = path.replaceAll('.', '\\.').replace(/:\w+/g, '([^/]+)').replace(/\*$/, '(.*)')
      routes.push({ method, pattern: new RegExp(`^${source}$`), handler })
    },
    serve(address, content) {
      const url = new URL(address)
      files.set(url.host + url.pathname, typeof content === 'string' ? Buffer.from(content) : content)
    },
    /** `interceptor(request, next)` answers instead of the routes. Returns the function that removes it. */
    intercept(interceptor) {
      interceptors.push(interceptor)
      return () => interceptors.splice(interceptors.indexOf(interceptor), 1)
    },
    requestsTo: (text) => requests.filter(({ url }) => url.href.includes(text)),
    forget: () => requests.splice(0),
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

class Reply {
  constructor(status, body, headers) {
    Object.assign(this, { status, body, headers })
  }
}

export const reply = (status, body = '', headers = {}) => new Reply(status, body, headers)

/** Returned by a handler that has dealt with `request.response` itself. */
export const HANDLED = Symbol('handled')

function send(response, result) {
  if (result === HANDLED) return
  const { status, body, headers } =
    result instanceof Reply ? result : result === undefined ? reply(404) : reply(200, result)
  const isRaw = typeof body === 'string' || Buffer.isBuffer(body)
  response.writeHead(status, isRaw ? headers : { 'content-type': 'application/json', ...headers })
  response.end(isRaw ? body : JSON.stringify(body))
}
