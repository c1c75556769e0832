import { type Context, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import { orMissing, readConfirmation } from '../../net/http.ts'
import type { Bucket } from '../../net/s3.ts'
import { listObjects } from '../../store/inventory.ts'
import type { StoredObject } from '../../store/objects.ts'
import { indexKey, objectKey } from '../../store/remote.ts'
import { mapPooled } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { realFolder } from './list.ts'

export interface CachePushOptions extends Options {
  /** Upload also what the remote store has, to replace damaged objects. */
  force?: boolean
}

export interface CachePushResult {
  remote: string
  pushed: { sha512: string; size: number }[]
  /** How many objects it had already. */
  present: number
}

/** Uploads the objects that the remote store lacks. */
export function cachePush(options: CachePushOptions = {}): Promise<CachePushResult> {
  return withContext(options, async (context) => {
    const { store, reporter } = context
    const { address = '', bucket } = store.remote ?? {}
    if (!bucket) {
      const message = address ? `${address} is a read-only store.` : 'No remote store is named.'
      throw usageError('NO_REMOTE_STORE', message, 'Give --remote-store s3://bucket/prefix.')
    }
    bucket.requireCredentials()
    const objects = listObjects(realFolder(context))
    const step = reporter.task('Pushing', objects.length)
    const outcomes = await mapPooled(objects, options.jobs ?? 8, async ({ name: sha512, size }) => {
      const present = !options.force && (await storedSize(sha512, bucket, context)) === size
      // Finding an object verifies it, so a damaged one is not spread.
      const object = present ? undefined : await store.find({ sha512 }, { verify: true })
      if (object && !options.dryRun) await upload(object, bucket, context)
      step()
      return { sha512, size, present, pushed: object !== undefined }
    })
    return {
      remote: address,
      pushed: outcomes.flatMap(({ sha512, size, pushed }) => (pushed ? { sha512, size } : [])),
      present: outcomes.filter(({ present }) => present).length,
    }
  })
}

function storedSize(sha512: string, bucket: Bucket, { http }: Context): Promise<number | undefined> {
  return orMissing(
    http.send(bucket.head(objectKey(sha512)), async ({ headers }) => Number(headers['content-length'])),
  )
}

/** The object goes last, so where it is present its index is too. */
async function upload(object: StoredObject, bucket: Bucket, { http }: Context): Promise<void> {
  const name = Buffer.from(JSON.stringify(object.sha512))
  for (const algorithm of ['sha1', 'sha256'] as const)
    await http.send(bucket.put(indexKey(algorithm, object[algorithm]), name), readConfirmation)
  await http.send(bucket.put(objectKey(object.sha512), object), readConfirmation)
}
