import S3rver from '@20minutes/s3rver'
import { onTestFinished } from 'vitest'
import { tempFolder } from '../folders.js'

/** A real S3-compatible server on loopback, which checks signatures, with one bucket. */
export async function startS3(bucket = 'packs') {
  const server = new S3rver({
    address: '127.0.0.1',
    port: 0,
    silent: true,
    vhostBuckets: false,
    directory: tempFolder().root,
    configureBuckets: [{ name: bucket }],
  })
  const endpoint = `http://127.0.0.1:${(await server.run()).port}`
  const requests = []
  server.httpServer.prependListener('request', ({ method, url, headers }) =>
    requests.push({ method, url, headers }),
  )
  let closed
  const close = () => {
    server.httpServer?.closeAllConnections()
    closed ??= server.close()
    return closed
  }
  onTestFinished(close)
  const url = (key) => `${endpoint}/${bucket}/${key}`
  return {
    env: { AWS_ENDPOINT_URL: endpoint, AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'S3RVER' },
    url,
    requests,
    /** The keys that were written since the last call, in order. */
    written: () =>
      requests
        .splice(0)
        .flatMap(({ method, url }) =>
          method === 'PUT' ? decodeURIComponent(url.slice(bucket.length + 2)) : [],
        ),
    put: (key, body) => fetch(url(key), { method: 'PUT', body }),
    close,
  }
}
