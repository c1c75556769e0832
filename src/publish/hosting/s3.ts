import { extname } from 'node:path'
import type { Context } from '../../context/context.ts'
import { orMissing, readConfirmation } from '../../net/http.ts'
import { HttpError } from '../../net/retry.ts'
import { openBucket } from '../../net/s3.ts'
import { usageError } from '../../support/errors.ts'
import { authorized, missingSetting } from '../rules.ts'
import type { Destination } from '../types.ts'
import { type Host, planHosting } from './plan.ts'
import { isHosted } from './trees.ts'

/** An ETag is no hash of the content for every upload, so ours travels beside the file. */
const HASH_HEADER = 'x-amz-meta-sha512'
const KEY_HINT =
  'Check the AWS_* variables, and that they allow s3:GetObject, s3:PutObject and s3:ListBucket.'

const CONTENT_TYPES: Record<string, string> = {
  '.json': 'application/json',
  '.toml': 'application/toml',
  '.html': 'text/html; charset=utf-8',
}

export const s3: Destination<'s3'> = {
  name: 's3',
  takes: isHosted,
  plan: (packs, _, context) =>
    planHosting(packs, ({ settings }) => bucketHost(settings.url, context), context),
}

async function bucketHost(address: string | undefined, { env, http }: Context): Promise<Host> {
  if (!address) throw missingSetting('s3', 'url', 's3://bucket/prefix')
  const bucket = openBucket(address, env)
  bucket.requireCredentials()
  // The refusal of a HEAD has no body, so only a GET tells a missing bucket from a missing key.
  await authorized(
    http.send(bucket.get('manifest.json'), async () => {}),
    'AWS_ACCESS_KEY_ID',
    KEY_HINT,
  ).catch((error) => {
    if (!(error instanceof HttpError) || error.status !== 404) throw error
    if (error.body.includes('NoSuchBucket'))
      throw usageError(
        'UNKNOWN_PROJECT',
        `There is no bucket for ${address}.`,
        'Create it, or check AWS_ENDPOINT_URL.',
      )
  })
  return {
    address: address.replace(/\/+$/, ''),
    async has({ key, size, sha512, immutable }) {
      const headers = await orMissing(http.send(bucket.head(key), async (response) => response.headers))
      return (
        headers?.[HASH_HEADER] === sha512 ||
        (immutable === true && Number(headers?.['content-length']) === size)
      )
    },
    put({ key, sha512, immutable }, bytes) {
      const headers = {
        [HASH_HEADER]: sha512,
        'content-type': CONTENT_TYPES[extname(key)] ?? 'application/octet-stream',
        'cache-control': immutable ? 'public, max-age=31536000, immutable' : 'no-cache',
      }
      return http.send(bucket.put(key, bytes, headers), readConfirmation)
    },
  }
}
