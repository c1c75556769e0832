import { createReadStream } from 'node:fs'
import { usageError } from '../support/errors.ts'
import { hashOf } from '../support/hashes.ts'
import { isSafePath } from '../support/paths.ts'
import { isHttpUrl } from '../support/urls.ts'
import { isPrivateChannel, type Variables } from './keys.ts'
import type { HttpRequest } from './transport.ts'

/** What is uploaded: bytes in memory, or a file whose hash is known. */
export type Payload = Buffer | { file: string; size: number; sha256: string }

/** Makes the requests for the keys below one `s3://bucket/prefix`. */
export interface Bucket {
  /** Throws unless credentials are set, as writing needs them. */
  requireCredentials(): void
  get(key: string): HttpRequest
  head(key: string): HttpRequest
  /** The service checks the payload against its signed hash. */
  put(key: string, payload: Payload, headers?: Record<string, string>): HttpRequest
}

function parseS3Address(address: string): { bucket: string; prefix: string } | undefined {
  const [, bucket, prefix = ''] = address.match(/^s3:\/\/([a-z0-9][\w.-]*)(?:\/(.*?))?\/*$/i) ?? []
  return bucket && (prefix === '' || isSafePath(prefix)) ? { bucket, prefix } : undefined
}

/** Credentials come from the `AWS_*` variables alone. Without them, requests go unsigned. */
export function openBucket(address: string, env: Variables): Bucket {
  const { bucket, prefix } = parseS3Address(address) ?? refuseAddress(address)
  const region = regionOf(env)
  const base = bucketUrl(bucket, region, env)
  const credentials = credentialsOf(env)
  if (credentials && !isPrivateChannel(new URL(base))) {
    const message = `Credentials are not sent over plain HTTP to ${new URL(base).host}.`
    throw usageError('INSECURE_ENDPOINT', message, 'Give AWS_ENDPOINT_URL an https:// address.')
  }
  const cache = new Map<string, ArrayBuffer>()

  function request(
    method: HttpRequest['method'],
    key: string,
    sha256 = hashOf('sha256', ''),
    more = {},
  ): HttpRequest {
    const url = [base, ...`${prefix}/${key}`.split('/').filter(Boolean).map(encodeSegment)].join('/')
    if (!credentials) return { url, method, headers: more }
    const sign = async (destination: URL) => {
      const { AwsV4Signer } = await import('aws4fetch')
      const headers = { ...more, 'x-amz-content-sha256': sha256 }
      const options = { ...credentials, service: 's3', region, cache, method, url: destination.href, headers }
      return Object.fromEntries((await new AwsV4Signer(options).sign()).headers)
    }
    return { url, method, headers: more, sign }
  }

  return {
    requireCredentials() {
      if (credentials) return
      const hint = 'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. No other source of credentials is read.'
      throw usageError('MISSING_KEY', `Writing to ${address} needs credentials.`, hint)
    },
    get: (key) => request('GET', key),
    head: (key) => request('HEAD', key),
    put(key, payload, headers) {
      const inMemory = Buffer.isBuffer(payload)
      const [size, sha256] = inMemory
        ? [payload.length, hashOf('sha256', payload)]
        : [payload.size, payload.sha256]
      return {
        ...request('PUT', key, sha256, { ...headers, 'content-length': String(size) }),
        body: () => (inMemory ? payload : createReadStream(payload.file)),
      }
    },
  }
}

function refuseAddress(address: string): never {
  throw usageError(
    'INVALID_BUCKET',
    `"${address}" is not the address of a bucket.`,
    'Write s3://bucket/prefix.',
  )
}

/** The region becomes part of a host name, and may come from a committed file. */
function regionOf(env: Variables): string {
  const region = env.AWS_REGION?.trim() || env.AWS_DEFAULT_REGION?.trim() || 'us-east-1'
  if (/^[\w-]+$/.test(region)) return region
  throw usageError(
    'INVALID_REGION',
    `"${region}" is not a region.`,
    'Set AWS_REGION to a name such as eu-west-1.',
  )
}

function bucketUrl(bucket: string, region: string, env: Variables): string {
  const endpoint = env.AWS_ENDPOINT_URL_S3?.trim() || env.AWS_ENDPOINT_URL?.trim()
  if (endpoint && !isHttpUrl(endpoint)) {
    throw usageError('INVALID_ENDPOINT', 'AWS_ENDPOINT_URL is not a URL.', 'Write it as https://host.')
  }
  if (endpoint) return `${endpoint.replace(/\/+$/, '')}/${bucket}`
  // Amazon's certificate covers only bucket names that are one label of a host name.
  return /^[a-z0-9-]+$/.test(bucket)
    ? `https://${bucket}.s3.${region}.amazonaws.com`
    : `https://s3.${region}.amazonaws.com/${bucket}`
}

function credentialsOf(env: Variables) {
  const [accessKeyId, secretAccessKey] = [env.AWS_ACCESS_KEY_ID?.trim(), env.AWS_SECRET_ACCESS_KEY?.trim()]
  const sessionToken = env.AWS_SESSION_TOKEN?.trim() || undefined
  return accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined
}

/** As signatures spell it, so that no service has to normalise the path. */
function encodeSegment(segment: string): string {
  return encodeURIComponent(segment).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}
