import { orMissing } from '../net/http.ts'
import { chunk, unique } from '../support/collections.ts'

/** Asks for distinct keys in batches, never for none. A 404 means that the batch has no match. */
export async function inBatches<K, T>(
  keys: K[],
  size: number,
  ask: (batch: K[]) => Promise<T[]>,
): Promise<T[]> {
  const replies = await Promise.all(chunk(unique(keys), size).map((batch) => orMissing(ask(batch))))
  return replies.flatMap((reply) => reply ?? [])
}
